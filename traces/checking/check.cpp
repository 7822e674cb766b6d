#include <fmt/format.h>

#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/judge.hpp>
#include <gossipref/invariants/steps/implied_calls.hpp>
#include <gossipref/traces/checking/checker.hpp>
#include <gossipref/traces/checking/start_hint.hpp>
#include <gossipref/traces/checking/trust.hpp>

namespace gossip {
namespace {

class TraceChecker final : public Checker {
 public:
  explicit TraceChecker(Run& run) : Checker(run), trust_(run) {
    if (run.level() > Level::kSteps) judge_.emplace(run.scenario(), run.level());
  }

 private:
  void check_step() override {
    const Figures stated = run_.figures();
    const Census before = last_census();
    StepSummary summary{stated.step, stated.rounds, stated.costs, stated.census};
    digest_ = stated.digest;
    if (judge_) {
      judge_->observe(run_.record());
      violations_ = judge_->violations();
      summary = judge_->summaries().back();
      if (run_.level() < Level::kCalls) work_out_figures(summary, stated);
      digest_ = digest_of(run_.record().states);
    } else {
      violations_ = judge_rounds(run_.scenario(), run_.record(), stated.step);
      if (before.informed < before.alive && stated.census.informed == before.alive) {
        summary.all_informed_in = run_.record().rounds_before + stated.rounds;
      }
    }
    if (summary.all_informed_in) earliest_informed_ = run_.record().rounds_before + 1;
    summaries_.push_back(summary);
    if (!violations_.empty()) result_.violation_place = place_of(run_, violations_.front());
    if (const auto mismatch = first_mismatch(stated, figures_of(summary, digest_))) {
      contradict(fmt::format("step {} gives '{}' as {}, but its {} give {}{}", stated.step,
                             mismatch->key, mismatch->left,
                             run_.level() == Level::kCalls ? "calls and states" : "states",
                             mismatch->right, stated.step == 1 ? hint_for(stated.digest) : ""));
    } else if (const char* cause =
                   violations_.empty() ? impossibility_in(stated, before) : nullptr) {
      contradict(fmt::format("in step {}, {}", stated.step, cause));
    }
    if (violations_.empty()) trust_.observe();
  }

  void check_footer() override {
    const Footer stated = run_.footer();
    if (summaries_.empty() && !judge_) digest_ = stated.totals.digest;
    // The level may be too low to see what the trace's maker saw.
    violations_ = stated.violations;
    result_.violation_place = run_.place(kNobody, {});
    footer_fan_in_ = stated.totals.costs.max_fan_in;
    const Report report = report_so_far();
    Footer found = footer_of(report);
    if (!judge_ && stated.rounds_to_inform >= earliest_informed_ &&
        stated.rounds_to_inform < found.rounds_to_inform) {
      found.rounds_to_inform = stated.rounds_to_inform;
      for (StepSummary& summary : summaries_) {
        if (summary.all_informed_in) summary.all_informed_in = stated.rounds_to_inform;
      }
    }
    if (is_undecided(report) && stated.verdict == Verdict::kMiss) found.verdict.reset();
    if (const auto mismatch = first_mismatch(run_.scenario(), stated, found)) {
      contradict(fmt::format("the footer gives '{}' as {}, but the {} {}{}", mismatch->key,
                             mismatch->left, summaries_.empty() ? "start gives" : "steps give",
                             mismatch->right,
                             summaries_.empty() ? hint_for(stated.totals.digest) : ""));
    }
  }

  void conclude() override {
    const bool stopped_for_contradiction = result_.contradiction && violations_.empty();
    result_.report = report_so_far();
    if (stopped_for_contradiction) result_.report.violations.clear();
    if (!has_fault() && is_undecided(result_.report)) {
      result_.undecided = fmt::format(
          "the goal is not shown: it limits fan-in to {}, and the trace does not give its fan-in",
          run_.scenario().delta.value_or(0));
    }
    result_.caveats = trust_.of_check();
  }

  // States that break an invariant imply no calls.
  void work_out_figures(StepSummary& summary, const Figures& stated) const {
    summary.costs = stated.costs;
    if (!violations_.empty()) return;
    const ImpliedFigures implied = implied_figures(run_.scenario(), trust_.before(), run_.record());
    summary.costs = implied.costs;
    if (summary.all_informed_in) summary.all_informed_in = implied.last_informing_round;
  }

  // Where steps leave their fan-in out, the other steps or the footer may still decide the goal.
  [[nodiscard]] Report report_so_far() const {
    Report report = make_report(run_.scenario(), start_, summaries_, digest_, violations_);
    if (report.costs.max_fan_in) return report;
    std::vector<StepSummary> filled = summaries_;
    for (StepSummary& summary : filled) {
      const std::uint64_t least = summary.costs.calls > 0 ? 1 : 0;
      summary.costs.max_fan_in =
          summary.costs.max_fan_in.value_or(std::max(least, footer_fan_in_.value_or(0)));
    }
    const Report bounded = make_report(run_.scenario(), start_, filled, digest_, violations_);
    report.miss = bounded.miss;
    report.rounds_to_inform = bounded.rounds_to_inform;
    if (footer_fan_in_) report.costs.max_fan_in = bounded.costs.max_fan_in;
    return report;
  }

  [[nodiscard]] bool is_undecided(const Report& report) const {
    return run_.scenario().delta && !report.costs.max_fan_in && report.verdict() == Verdict::kHeld;
  }

  [[nodiscard]] std::string hint_for(Digest stated) const {
    if (stated == digest_) return "";
    return hint_about_start(run_.scenario(), run_.record().states, stated);
  }

  TrustAccount trust_;
  std::optional<Judge> judge_;
  Round earliest_informed_ = 0;
  std::optional<std::uint64_t> footer_fan_in_;
};

}  // namespace

CheckResult check_trace(Run& run, const std::function<void()>& on_step) {
  if (run.hosting()) return check_hosted_trace(run, on_step);
  return TraceChecker(run).check(on_step);
}

std::string describe_faults(const CheckResult& result) {
  std::string text;
  if (!result.report.violations.empty() && !result.violation_place.empty())
    text = result.violation_place + ":\n";
  for (const Violation& violation : result.report.violations) text += describe(violation);
  if (result.contradiction) text += *result.contradiction + "\n";
  if (result.damage) text += *result.damage + "\n";
  return text;
}

}  // namespace gossip
