// What is to be run, whichever command asks for it.
#pragma once

#include <gossipref/invariants/model/faults.hpp>
#include <gossipref/reference/theorems.hpp>
#include <gossipref/runs/protocol.hpp>
#include <gossipref/traces/run.hpp>

namespace gossip {

inline constexpr std::array<std::string_view, 3> kProfileNames{"practical", "paper", "proved"};

// All that decides a run of a protocol, but for its seed. The shares are in lowest terms.
struct Setting {
  Protocol protocol = Algorithm::kCluster2;
  std::uint64_t n = 1;
  Profile profile = Profile::kPractical;
  Fraction fail{};
  Fraction tolerate{};
  std::optional<std::uint64_t> delta{};
  std::optional<std::uint64_t> max_pulls{};
  std::optional<std::uint64_t> rumor_bits{};
  std::optional<std::uint64_t> max_rounds{};
  bool hides_n = false;
  std::optional<std::uint64_t> assumed_n{};  // A sweep has no column for this.
  SeededFaults faults{};
  bool is_to_cluster = false;  // Of a scenario: that is its goal, and not to inform.

  // Faults make node programs of an algorithm's nodes.
  [[nodiscard]] bool is_in_arena() const { return protocol.is_node_program() || faults.any(); }
  [[nodiscard]] bool only_clusters() const {
    return is_to_cluster || (protocol == Algorithm::kCluster3 && n > 1);
  }

  bool operator==(const Setting&) const = default;
  bool operator<(const Setting& other) const;
};

// One run, as a trace's header gives it.
struct RunRequest {
  Scenario scenario;
  std::optional<Hosting> hosting{};  // Set if it is of the node program that the scenario names.
  // In place of that program, steps for the nodes to play. A trace does not hold them.
  std::optional<arena::PlayedPlan> played{};
  bool is_labelled = false;  // The scenario names somebody's program.

  [[nodiscard]] Protocol node_program() const {
    return is_labelled ? Protocol::labelled(scenario.algorithm) : Protocol(scenario.algorithm);
  }
};

// Has the nodes play the scenario's steps as node programs, with rounds enough for them.
RunRequest played_in_arena(Scenario scenario);

// Of its plan, if that is one of the profile "proved". Otherwise null.
const Theorem* theorem_on(const Setting& setting);
// What is tolerated unless the user says: the failed share, but never so that it alone chooses
// another proved plan.
Fraction default_tolerate(Setting setting);

// Needs a protocol with a plan.
PlanRequest plan_request_for(const Setting& setting);
// Not for a scenario file. Throws InputError if there is no such plan. The scenario is not
// validated, since a plan may be for more nodes than can be run.
RunRequest request_for(const Setting& setting, Seed seed = Seed{1});

}  // namespace gossip
