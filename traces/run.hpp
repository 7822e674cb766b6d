// A run seen one step at a time, whether an engine is making it or a file holds it.
#pragma once

#include <gossipref/invariants/report.hpp>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>

namespace gossip {

struct NetworkFaults;  // Its header is not installed.

// What a trace says of one step, or in its footer of all of them.
struct Figures {
  StepNumber step = 0;  // In a footer, the last one.
  Round rounds = 0;
  Costs costs{};
  Census census{};
  Digest digest{};
};

inline Figures figures_of(const StepSummary& summary, Digest digest) {
  return {summary.number, summary.rounds, summary.costs, summary.census, digest};
}

struct Footer {
  Figures totals{};
  // A trace need not give these.
  std::optional<Verdict> verdict{};
  std::optional<Round> rounds_to_inform{};
  std::vector<Violation> violations{};
  bool is_cut = false;
  std::optional<std::uint64_t> lost_calls{};
};

Footer footer_of(const Report& report);

// The first key on which two sets of figures disagree. Whatever one leaves out is not compared.
struct Mismatch {
  std::string key;
  std::string left;
  std::string right;
};
std::optional<Mismatch> first_mismatch(const Figures& left, const Figures& right);
std::optional<Mismatch> first_mismatch(const Footer& left, const Footer& right);
// The same, but a side that did not measure fan-in may say "held" where only that makes a miss.
std::optional<Mismatch> first_mismatch(const Scenario& scenario, const Footer& left,
                                       const Footer& right);

// The terms of a run of node programs. Its scenario has no steps, and each round counts as one.
struct Hosting {
  Round max_rounds = 1000;
  bool hides_n = false;
  std::optional<std::uint64_t> assumed_n{};       // What the nodes are told, if not n.
  std::shared_ptr<const NetworkFaults> faults{};  // Null for a perfect network.
};

// What a node tells the person who debugs it. It is no part of the run.
struct NodeNote {
  std::string text;
  bool is_json = false;  // Otherwise it was a string, or has been cut to one.
  bool operator==(const NodeNote&) const = default;
};
using NodeNotes = std::map<NodeId, NodeNote>;

class Run {
 public:
  virtual ~Run() = default;

  [[nodiscard]] virtual const Scenario& scenario() const = 0;
  [[nodiscard]] virtual Level level() const = 0;

  // Moves to the next step; false at the end.
  virtual bool advance() = 0;
  // The current step, or the start as step 0. Holds states and calls as far as level() allows.
  [[nodiscard]] virtual const StepRecord& record() const = 0;
  [[nodiscard]] virtual Figures figures() const = 0;
  // Once advance() has returned false.
  [[nodiscard]] virtual Footer footer() const = 0;

  // Where in a file the current step shows the call that a node made in a round, or else the node's
  // state, or else the step itself. Empty if there is no file.
  [[nodiscard]] virtual std::string place(NodeId /*node*/, std::optional<Round> /*round*/) const {
    return "";
  }

  // Empty for a run of steps.
  [[nodiscard]] virtual std::optional<Hosting> hosting() const { return std::nullopt; }
  // Those of the current round, which its record leaves out.
  [[nodiscard]] virtual std::span<const Call> lost_calls() const { return {}; }
  // Those that were given at the end of the current step, or at the start.
  [[nodiscard]] virtual const NodeNotes& notes() const;
  // What a node program knows each node as. Empty if there is none behind a wire.
  [[nodiscard]] virtual std::span<const std::uint64_t> wire_ids() const { return {}; }
  // The steps that the nodes play, if it is one of our algorithms as node programs. A label, which
  // no checker may trust.
  [[nodiscard]] virtual std::span<const PlannedStep> played_steps() const { return {}; }
};

// No run has more, and a run of steps that breaks nothing has just these.
std::uint64_t most_steps(const Run& run);
// Such as "resize(8)"; empty for a round of node programs.
std::string action_of(const Run& run, StepNumber step);

// A run that an engine is making now.
class LiveRun : public Run {
 public:
  // The level up to which the invariants are being applied.
  [[nodiscard]] virtual Level checked() const = 0;
  [[nodiscard]] virtual Report report() const = 0;
  [[nodiscard]] Footer footer() const final { return footer_of(report()); }
};

}  // namespace gossip
