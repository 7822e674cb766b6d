#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/judge.hpp>
#include <gossipref/invariants/steps/implied_calls.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/traces/check.hpp>
#include <gossipref/traces/checking/possibility.hpp>
#include <gossipref/traces/checking/start_hint.hpp>
#include <gossipref/traces/checking/trust.hpp>
#include <gossipref/traces/judging.hpp>
#include <gossipref/traces/wire_ids.hpp>

namespace gossip {
namespace {

// Where the current step shows the violation. A call stands under its caller, whoever is to blame.
std::string place_of(const Run& run, const Violation& violation) {
  for (const Call& call : run.record().calls) {
    if (std::ranges::equal(violation.nodes, std::array{call.to, call.from}) &&
        call.round == violation.round && words(call) == violation.actual)
      return run.place(call.from, call.round);
  }
  const bool is_about_call = facts_of(violation.invariant).needs != Level::kStates;
  return run.place(violation.nodes.empty() ? kNobody : violation.nodes.front(),
                   is_about_call ? std::optional(violation.round) : std::nullopt);
}

class TraceChecker {
 public:
  explicit TraceChecker(Run& run)
      : run_(run),
        rulebook_(rulebook_of(run)),
        start_(run.figures().census),
        digest_(run.figures().digest),
        trust_(run) {
    const Hosting hosting = run.hosting().value_or(Hosting());
    if (run.level() > Level::kSteps)
      judge_.emplace(run.scenario(), run.level(), rulebook_, hosting.faults.get());
    if (hosting.faults && run.level() == Level::kCalls) lost_calls_ = 0;
  }

  // Takes the run to its end, and the checks to their first defect.
  CheckResult check(const std::function<void()>& on_step) {
    try {
      while (run_.advance()) {
        if (!has_defect()) check_step();
        if (on_step) on_step();
      }
    } catch (const InputError& error) {
      if (!has_defect()) throw;
      result_.damage = error.what();
    }
    if (!has_defect()) check_footer();
    conclude();
    return std::move(result_);
  }

 private:
  void check_step() {
    const Figures stated = run_.figures();
    const Census before = summaries_.empty() ? start_ : summaries_.back().census;
    StepSummary summary{stated.step, stated.rounds, stated.costs, stated.census};
    digest_ = stated.digest;
    if (judge_) {
      judge_->observe_with_losses(run_.record(), run_.lost_calls());
      if (lost_calls_) *lost_calls_ += run_.lost_calls().size();
      violations_ = judge_->violations();
      summary = judge_->summaries().back();
      if (run_.level() < Level::kCalls) work_out_figures(summary, stated);
      digest_ = digest_of(run_.record().states);
    } else {
      violations_ = judge_rounds(run_.scenario(), run_.record(), stated.step);
      if (before.informed < before.alive && stated.census.informed == stated.census.alive) {
        summary.all_informed_in = run_.record().rounds_before + stated.rounds;
      }
    }
    if (summary.all_informed_in) earliest_informed_ = run_.record().rounds_before + 1;
    summaries_.push_back(summary);
    if (!violations_.empty()) result_.violation_place = place_of(run_, violations_.front());
    if (violations_.empty() || has_plan()) check_figures(stated, before);
    if (violations_.empty()) trust_.observe();
  }

  void check_figures(const Figures& stated, const Census& before) {
    if (const auto mismatch = first_mismatch(stated, figures_of(summaries_.back(), digest_))) {
      const char* shown = run_.level() == Level::kCalls ? "calls and states" : "states";
      contradict(fmt::format("{} {} gives '{}' as {}, but its {} give {}{}", unit(), stated.step,
                             mismatch->key, mismatch->left, has_plan() ? shown : "records",
                             mismatch->right, hint_on(*mismatch, stated)));
    } else if (const char* cause =
                   violations_.empty() ? impossibility_in(run_, start_, before, lost_) : nullptr) {
      contradict(fmt::format("in {} {}, {}", unit(), stated.step, cause));
    }
  }

  void check_footer() {
    const Footer stated = run_.footer();
    if (summaries_.empty() && !judge_) digest_ = stated.totals.digest;
    // The trace's maker may have seen what its level does not show, or a node program's lines.
    violations_ = stated.violations;
    result_.violation_place = run_.place(kNobody, {});
    footer_fan_in_ = stated.totals.costs.max_fan_in;
    is_cut_ = stated.is_cut && summaries_.size() == most_steps(run_);
    const Report report = report_so_far();
    Footer found = footer_of(report);
    if (!judge_ && stated.rounds_to_inform >= earliest_informed_ &&
        stated.rounds_to_inform < found.rounds_to_inform) {
      found.rounds_to_inform = stated.rounds_to_inform;
      for (StepSummary& summary : summaries_) {
        if (summary.all_informed_in) summary.all_informed_in = stated.rounds_to_inform;
      }
    }
    if (stated.lost_calls && !found.lost_calls)
      found.lost_calls = std::clamp(*stated.lost_calls, lost_.least, lost_.most);
    if (is_undecided(report) && stated.verdict == Verdict::kMiss) found.verdict.reset();
    if (const auto mismatch = first_mismatch(run_.scenario(), stated, found)) {
      const bool is_of_start = summaries_.empty() && has_plan();
      const bool is_bound =
          (mismatch->key == "lost_calls" && !lost_calls_) ||
          (mismatch->key == "max_fan_in" && !report_on(summaries_).costs.max_fan_in);
      contradict(
          fmt::format("the footer gives '{}' as {}, but the {} {}{}", mismatch->key, mismatch->left,
                      is_of_start ? "start gives"
                                  : unit() + (is_bound ? "s allow nothing nearer than" : "s give"),
                      mismatch->right, is_of_start ? hint_for(stated.totals.digest) : ""));
    }
  }

  void conclude() {
    const bool stopped_for_contradiction = result_.contradiction && violations_.empty();
    result_.report = report_so_far();
    if (stopped_for_contradiction) result_.report.violations.clear();
    if (!has_defect() && is_undecided(result_.report)) {
      result_.undecided = fmt::format(
          "the goal is not shown: it limits fan-in to {}, and the trace does not give its fan-in",
          run_.scenario().delta.value_or(0));
    }
    result_.caveats = trust_.of_check();
    if (judge_ && !has_defect()) judge_->locate_miss(result_.report);
    result_.wire_ids = wire_ids_of(nodes_named_by(result_.report), run_.wire_ids());
  }

  // States imply calls only by way of a step, and only if they keep the invariants.
  void work_out_figures(StepSummary& summary, const Figures& stated) const {
    summary.costs = stated.costs;
    if (!violations_.empty() || !has_plan()) return;
    const ImpliedFigures implied = implied_figures(run_.scenario(), trust_.before(), run_.record());
    summary.costs = implied.costs;
    if (summary.all_informed_in) summary.all_informed_in = implied.last_informing_round;
  }

  // Where steps leave their fan-in out, the other steps or the footer may still decide the goal.
  [[nodiscard]] Report report_so_far() const {
    Report report = report_on(summaries_);
    report.is_cut = is_cut_;
    report.lost_calls = lost_calls_;
    if (report.costs.max_fan_in) return report;
    std::vector<StepSummary> filled = summaries_;
    for (StepSummary& summary : filled) {
      const std::uint64_t least = summary.costs.calls > 0 ? 1 : 0;
      const std::uint64_t most = std::min(summary.costs.calls, summary.census.alive);
      summary.costs.max_fan_in = summary.costs.max_fan_in.value_or(
          std::max(least, std::min(most, footer_fan_in_.value_or(0))));
    }
    const Report bounded = report_on(filled);
    report.miss = bounded.miss;
    report.rounds_to_inform = bounded.rounds_to_inform;
    if (footer_fan_in_) report.costs.max_fan_in = bounded.costs.max_fan_in;
    return report;
  }

  [[nodiscard]] Report report_on(const std::vector<StepSummary>& steps) const {
    return report_by(rulebook_, run_.scenario(), start_, steps, digest_, violations_);
  }

  [[nodiscard]] bool is_undecided(const Report& report) const {
    return run_.scenario().delta && !report.costs.max_fan_in && report.verdict() == Verdict::kHeld;
  }

  [[nodiscard]] std::string hint_on(const Mismatch& mismatch, const Figures& stated) const {
    std::string of_start = stated.step == 1 ? hint_for(stated.digest) : "";
    if (mismatch.key != "max_fan_in" || !violations_.empty() || !of_start.empty() ||
        !run_.lost_calls().empty())
      return of_start;
    const Hotspot most = hotspot_of(run_.scenario(), trust_.before(), run_.record());
    if (most.node == kNobody) return "";
    return fmt::format(", at node {} in round {}", words(most.node), most.round);
  }

  [[nodiscard]] std::string hint_for(Digest stated) const {
    if (stated == digest_ || !has_plan()) return "";
    return hint_about_start(run_.scenario(), run_.record().states, stated);
  }

  [[nodiscard]] bool has_plan() const { return rulebook_ == Rulebook::kSteps; }
  [[nodiscard]] std::string unit() const { return unit_of(rulebook_); }
  [[nodiscard]] bool has_defect() const { return !violations_.empty() || result_.contradiction; }
  void contradict(const std::string& cause) {
    result_.contradiction = run_.place(kNobody, {}) + ": " + cause;
  }

  Run& run_;
  Rulebook rulebook_;
  Census start_;
  Digest digest_;
  TrustAccount trust_;
  LossBounds lost_;
  std::optional<Judge> judge_;
  std::vector<StepSummary> summaries_;
  std::vector<Violation> violations_;
  CheckResult result_;
  bool is_cut_ = false;
  Round earliest_informed_ = 0;
  std::optional<std::uint64_t> footer_fan_in_;
  std::optional<std::uint64_t> lost_calls_;
};

}  // namespace

CheckResult check_trace(Run& run, const std::function<void()>& on_step) {
  return TraceChecker(run).check(on_step);
}

std::string describe_faults(const CheckResult& result) {
  std::string text;
  if (!result.report.violations.empty() && !result.violation_place.empty())
    text = result.violation_place + ":\n";
  text += describe_violations(result.report, result.wire_ids);
  if (result.contradiction) text += *result.contradiction + "\n";
  if (result.damage) text += *result.damage + "\n";
  return text;
}

}  // namespace gossip
