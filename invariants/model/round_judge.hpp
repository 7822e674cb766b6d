// Judges rounds of node programs by section 2 alone. It holds two bits of each node's state, and
// reads the calls a few at a time, so a run need not keep records for it.
#pragma once

#include <gossipref/invariants/knowledge.hpp>
#include <gossipref/invariants/model/faults.hpp>
#include <gossipref/invariants/model/model_checks.hpp>
#include <gossipref/invariants/reporting/meters.hpp>

namespace gossip {

// All that the model knows of a node program's state.
struct FreeStates {
  explicit FreeStates(const States& states);
  // At the start, without the memory that initial_states() takes.
  explicit FreeStates(const Scenario& scenario);
  [[nodiscard]] State of(NodeId node) const {
    return {.failed = failed.contains(node), .informed = informed.contains(node)};
  }

  [[nodiscard]] Census census() const;

  NodeSet failed;
  NodeSet informed;
};

StepSummary summary_of_round(Round round, const Census& before, const FreeStates& after,
                             const Costs& costs);

struct JudgedRound {
  std::vector<Violation> violations{};
  Costs costs{};
  Hotspot hotspot{};
};

class RoundJudge {
 public:
  // The scenario must outlive the judge. `faults` is null for a perfect network.
  RoundJudge(const Scenario& scenario, const FreeStates& start, Level level,
             const NetworkFaults* faults);

  [[nodiscard]] const FreeStates& states() const { return states_; }
  // The next round. After a violation, the judge takes no more.
  JudgedRound observe(const RoundCalls& calls, const FreeStates& after);
  // What is wrong with the answer that a node would give to a PULL in the next round. Whether
  // anybody pulls a false answer is luck, and must not decide the verdict. Needs Level::kCalls.
  [[nodiscard]] std::optional<Violation> judge_offered_answer(NodeId node,
                                                              const Message& said) const;

 private:
  void check_crashes(const NodeSet& failed, Findings& findings);
  void turn_away(const RoundCalls& calls);
  void check_losses(std::span<const Call> calls, bool are_lost, Findings& findings);
  void check_messages(std::span<const Call> calls, Findings& findings) const;
  void check_states(const NodeSet& told, const FreeStates& after, Findings& findings) const;

  const Scenario* scenario_;
  Level level_;
  Round round_ = 0;
  FreeStates states_;
  CallChecks call_checks_;
  CostMeter meter_;
  std::optional<Knowledge> knowledge_;
  std::optional<FaultSchedule> faults_;
};

// For a node whose state is not the one expected.
void blame_free_state(NodeId node, const State& expected, const State& actual, Findings& findings);

}  // namespace gossip
