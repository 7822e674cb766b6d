#include <gossipref/properties/conformance/finding.hpp>
#include <gossipref/properties/conformance/investigation.hpp>
#include <gossipref/properties/conformance/weight.hpp>
#include <gossipref/properties/shrink.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/status/activity.hpp>

namespace gossip {
namespace {

struct OutOfTime : std::exception {};

class Investigation {
 public:
  Investigation(const Candidate& candidate, const ConformOptions& options, Level usual_level,
                ConformFailure& failure)
      : candidate_(candidate), options_(options), usual_level_(usual_level), failure_(failure) {}

  // A pass is looked for three times, or once where a trial takes long.
  void look_for_a_pass(const Case& the_case) {
    const int times = Weight(the_case.scenario).is_large() ? 1 : 3;
    for (int time = 0; time < times && !failure_.is_flaky; ++time)
      failure_.is_flaky = !run_trial(candidate_, the_case, options_.mode).fault;
  }

  void shrink_in_time() {
    deadline_ = std::chrono::steady_clock::now() + options_.time_to_shrink;
    try {
      ask_for_detail();
      shrink(failure_.first.scenario,
             [&](const Scenario& smaller) { return still_fails(smaller); });
      if (failure_.smallest.scenario != failure_.first.scenario) ask_for_detail();
      failure_.shrinking = Shrinking::kFinished;
    } catch (const OutOfTime&) {
      failure_.shrinking = Shrinking::kOutOfTime;
    }
  }

 private:
  void watch_the_time() const {
    if (std::chrono::steady_clock::now() >= deadline_) throw OutOfTime();
  }

  // A digest says only that something is wrong, and states say where.
  void ask_for_detail() {
    if (failure_.smallest.level == Level::kSteps) still_fails(failure_.smallest.scenario, true);
  }

  bool still_fails(const Scenario& scenario, bool wants_detail = false) try {
    watch_the_time();
    const Weight weight(scenario);
    const bool is_brief =
        failure_.smallest.level == Level::kSteps && weight.is_large() && !wants_detail;
    if (!is_brief && (!weight.fits_at(usual_level_) || weight.needs_shared_lists())) return false;
    const Case smaller{"", as_asked(scenario, options_.mode)};
    Answer answer = ask(candidate_, smaller.scenario, {is_brief, 1, deadline_});
    watch_the_time();
    Trial trial = judge_answer(std::move(answer), smaller, options_.mode).trial;
    if (!trial.fault || !is_the_same_fault(trial)) return false;
    failure_.smallest = std::move(trial);
    return true;
  } catch (const std::exception& error) {
    if (!is_shortage(error)) throw;
    return false;  // The fault that was found stands without this trial.
  }

  // What was only a wrong digest gets its name once there are states to see.
  [[nodiscard]] bool is_the_same_fault(const Trial& trial) const {
    const Trial& last = failure_.smallest;
    return trial.fault.value().kind == last.fault.value().kind ||
           (last.level == Level::kSteps && trial.level > last.level && !trial.answer.misconduct);
  }

  const Candidate& candidate_;
  const ConformOptions& options_;
  Level usual_level_;
  ConformFailure& failure_;
  std::chrono::steady_clock::time_point deadline_;
};

}  // namespace

ConformFailure investigate(const Candidate& candidate, const Case& the_case, const Trial& first,
                           const ConformOptions& options, Level usual_level) {
  ConformFailure failure{the_case.name, first, first};
  if (first.answer.is_slow_to_repeat) return failure;
  note_activity("shrinking a case that failed");
  Investigation investigation(candidate, options, usual_level, failure);
  investigation.look_for_a_pass(the_case);
  if (!failure.is_flaky && !the_case.scenario.steps.empty()) investigation.shrink_in_time();
  return failure;
}

}  // namespace gossip
