// Watches a run of node programs round by round. No step prescribes their calls, so the rules of
// the model (section 2) are the only ones.
#pragma once

#include <gossipref/invariants/knowledge.hpp>
#include <memory>

namespace gossip {

// What a record of such a run can show at that level.
std::vector<Invariant> rules_of_rounds(Level level);

// A count is charged as an ID is, and may reach n even where that is a power of two.
inline std::uint64_t largest_count(std::uint64_t n) { return std::uint64_t{1} << bits_per_id(n); }

class RoundJudge {
 public:
  // The scenario must be valid and outlive the judge. Needs Level::kStates or more.
  RoundJudge(const Scenario& scenario, Level level);

  // Each record is of one round, has no ID out of range, and holds what the level says. Its costs
  // are measured from whatever calls it has. Returns what broke.
  std::vector<Violation> observe(const StepRecord& record);

  [[nodiscard]] const StepSummary& summary() const { return summary_; }
  // What the node would answer to a PULL in the next round. Whether anybody pulls a false answer is
  // luck, and must not decide the verdict. Needs Level::kCalls.
  [[nodiscard]] std::optional<Violation> judge_answer(NodeId node, const Message& said) const;

 private:
  void check_messages(const StepRecord& record, Findings& findings) const;
  void tell_listeners(const StepRecord& record);
  void check_states(const StepRecord& record, Findings& findings);

  const Scenario* scenario_;
  States states_;
  std::unique_ptr<Knowledge> knowledge_;
  StepSummary summary_;
};

// All that can be judged of round `number` without states.
std::vector<Violation> judge_numbering(const StepRecord& record, Round number);

}  // namespace gossip
