// Everything that a step reads and changes.
#pragma once

#include <gossipref/fast/chance.hpp>
#include <gossipref/fast/clustering.hpp>
#include <gossipref/fast/engine.hpp>
#include <gossipref/fast/ledger.hpp>
#include <optional>

namespace gossip::fast {

// What a scenario's engine must set aside. memory_needed() adds up the same figures.
struct Needs {
  Needs(const Scenario& scenario, const Options& options);

  Layout layout;
  bool fan_in;
  // The cells of each array that only some steps use: n, or else 0.
  std::uint64_t labels;
  std::uint64_t sizes;
  std::uint64_t counters;
  std::uint64_t ids;
  std::uint64_t notes;
  std::uint64_t paper_bytes;
};

// World keeps `best` and `lead` with their bits inverted, so that fresh memory says kNobody.
constexpr std::uint32_t inverted(NodeId node) { return ~index(node); }
constexpr NodeId upright(std::uint32_t cell) { return NodeId{~cell}; }

struct World {
  // The scenario must be valid.
  World(Scenario valid_scenario, const Needs& needs);

  // The number in the run of this step's nth round, from 1.
  [[nodiscard]] Round round(Round nth) const { return rounds_before + nth; }
  // In this step's first round, which is the only one with random calls. Needs n >= 2.
  [[nodiscard]] NodeBatch contacts(const NodeBatch& callers) const {
    return contacts_of(scenario, round(1), callers);
  }
  Slot* scratch_of(Worker worker) { return &scratch_slots[worker * team.layout().region_size()]; }
  void clear_notes(Region region) {
    std::fill_n(&notes[region.first], region.end - region.first, 0);
  }
  // Makes `chosen` the live nodes without the rumor.
  void choose_uninformed();
  // Adds the live nodes of `hearers` to the informed, in this step's nth round.
  void inform(const NodeSet& hearers, Round nth);

  const Scenario scenario;
  const bool measures_fan_in;
  Team team;

  // The states.
  NodeSet alive;
  NodeSet informed;
  NodeSet joined;
  NodeSet pushed;
  Clustering clustering;
  // Each is empty if no step uses it.
  BigArray<std::uint32_t> sizes;
  BigArray<std::uint16_t> counters;
  BigArray<std::uint32_t> bests;
  BigArray<std::uint32_t> leads;

  // What is known about the states without looking.
  std::uint64_t alive_count = 0;
  std::uint64_t informed_count = 0;
  std::vector<NodeId> sources;  // The live ones, each once.
  Round last_informing_round = 0;
  // Each cluster's joined members, as counted by the recruiting step with this number.
  PerCluster recruits;
  std::optional<StepNumber> recruits_counted_in;

  // The present step.
  StepNumber step = 0;
  Round rounds_before = 0;
  Ledger ledger;

  // Working space. Nothing in it outlives a step.
  NodeSet chosen;
  NodeSet reached;
  Pages paper;
  BigArray<std::uint32_t> notes;  // One a node, if some step uses them. All 0 between steps.
  BigArray<Slot> scratch_slots;   // A region's worth for each worker.
};

}  // namespace gossip::fast
