// check_trace() for a trace of node programs.
#include <fmt/format.h>

#include <gossipref/invariants/model/round_judge.hpp>
#include <gossipref/traces/checking/checker.hpp>

namespace gossip {
namespace {

class HostedChecker final : public Checker {
 public:
  explicit HostedChecker(Run& run) : Checker(run) {
    if (run.level() > Level::kSteps) judge_.emplace(run.scenario(), run.level());
  }

 private:
  void check_step() override {
    const Figures stated = run_.figures();
    const Census before = last_census();
    StepSummary summary{stated.step, stated.rounds, stated.costs, stated.census};
    if (before.informed < before.alive && stated.census.informed == before.alive)
      summary.all_informed_in = stated.step;
    violations_ =
        judge_ ? judge_->observe(run_.record()) : judge_numbering(run_.record(), stated.step);
    digest_ = judge_ ? digest_of(run_.record().states) : stated.digest;
    if (judge_) summary = judge_->summary();
    if (run_.level() < Level::kCalls) summary.costs = stated.costs;
    summaries_.push_back(summary);
    if (!violations_.empty()) {
      result_.violation_place = place_of(run_, violations_.front());
    } else if (const auto mismatch = first_mismatch(stated, figures_of(summary, digest_))) {
      contradict(fmt::format("round {} gives '{}' as {}, but its records give {}", stated.step,
                             mismatch->key, mismatch->left, mismatch->right));
    } else if (const char* cause = impossibility_in(stated, before)) {
      contradict(fmt::format("in round {}, {}", stated.step, cause));
    }
  }

  void check_footer() override {
    const Footer stated = run_.footer();
    if (summaries_.empty() && !judge_) digest_ = stated.totals.digest;
    // Its maker saw the program, and the trace shows only the calls.
    violations_ = stated.violations;
    result_.violation_place = run_.place(kNobody, {});
    is_cut_ = stated.is_cut && summaries_.size() == most_steps(run_);
    if (const auto mismatch = first_mismatch(stated, footer_of(report()))) {
      contradict(fmt::format("the footer gives '{}' as {}, but the rounds give {}", mismatch->key,
                             mismatch->left, mismatch->right));
    }
  }

  void conclude() override {
    result_.report = report();
    if (!has_fault() && !result_.report.miss && run_.scenario().delta &&
        !result_.report.costs.max_fan_in)
      result_.undecided = "the goal is not shown: it limits fan-in, which the trace does not give";
    std::vector<Caveat>& trusted = result_.caveats.trusted;
    if (run_.level() == Level::kSteps)
      trusted.push_back({"states", "the states, and with them who was informed"});
    if (run_.level() < Level::kCalls) {
      trusted.push_back({"costs", "the costs, which were only seen to be possible"});
      trusted.push_back({"calls", "the calls, which this level does not show"});
    }
    trusted.push_back({"locality",
                       "that each node decided from its own lines alone, and when it was done, "
                       "which no trace shows"});
  }

  [[nodiscard]] Report report() const {
    Report made = report_on_rounds(run_.scenario(), start_, summaries_, digest_, violations_);
    made.is_cut = is_cut_;
    return made;
  }

  std::optional<RoundJudge> judge_;
  bool is_cut_ = false;
};

}  // namespace

CheckResult check_hosted_trace(Run& run, const std::function<void()>& on_step) {
  return HostedChecker(run).check(on_step);
}

}  // namespace gossip
