// Watches a run step by step, whoever made it, and applies every checker that its level allows.
#pragma once

#include <gossipref/invariants/knowledge.hpp>
#include <gossipref/invariants/report.hpp>
#include <gossipref/invariants/summary.hpp>
#include <memory>
#include <optional>

namespace gossip {

enum class Rulebook;
class RoundJudge;
struct NetworkFaults;

class Judge {
 public:
  // The scenario must be valid and outlive the judge. With Level::kSteps only the rounds are
  // checked, though every record must still hold its states. Costs are measured from whatever calls
  // the records hold.
  explicit Judge(const Scenario& scenario, Level level = Level::kCalls);
  // For our own use: the headers of these two types are not installed.
  Judge(const Scenario& scenario, Level level, Rulebook rulebook,
        const NetworkFaults* faults = nullptr);

  // Returns whether every invariant held. After false, the judge takes no more steps.
  bool observe(const StepRecord& record);
  // For a judge with faults. The record has the calls that arrived.
  bool observe_with_losses(const StepRecord& record, std::span<const Call> lost);

  [[nodiscard]] const States& states() const { return states_; }
  [[nodiscard]] const Census& start() const { return start_; }
  // One for each step observed, except a last one too broken to measure.
  [[nodiscard]] const std::vector<StepSummary>& summaries() const { return summaries_; }
  [[nodiscard]] const std::vector<Violation>& violations() const { return violations_; }
  // Kept only for steps, at Level::kCalls.
  [[nodiscard]] const std::optional<Knowledge>& knowledge() const { return knowledge_; }
  [[nodiscard]] Report report() const;
  // Names the nodes of a miss, in a report that was made elsewhere of the same steps.
  void locate_miss(Report& report) const;

 private:
  void check_step(const Transition& transition, Findings& findings);
  void check_free_round(const StepRecord& record, std::span<const Call> lost, Findings& findings);
  void watch_fan_in(const StepRecord& record, std::span<const Call> lost);
  [[nodiscard]] StepSummary summarize(const StepRecord& record, std::span<const Call> lost,
                                      const ClusterSizes& sizes) const;

  const Scenario* scenario_;
  Level level_;
  Rulebook rulebook_;
  States states_;
  ClusterSizes sizes_;
  Census start_;
  Round rounds_ = 0;
  Hotspot hotspot_;  // Kept only if it is above the scenario's delta.
  std::optional<Knowledge> knowledge_;
  std::shared_ptr<RoundJudge> round_judge_;  // For node programs.
  std::vector<StepSummary> summaries_;
  std::vector<Violation> violations_;
};

// Judges a whole run of anything with `bool done()` and `const StepRecord& advance()`, up to its
// first broken step.
template <typename Engine>
Report judge_run(const Scenario& scenario, Engine&& engine, Level level = Level::kCalls) {
  Judge judge(scenario, level);
  while (!engine.done() && judge.observe(engine.advance())) {
  }
  return judge.report();
}

}  // namespace gossip
