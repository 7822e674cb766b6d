#include <fmt/format.h>

#include <array>
#include <gossipref/invariants/report.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip {
namespace {

void extend(Phase& phase, const StepSummary& summary) {
  phase.last_step = summary.number;
  phase.rounds += summary.rounds;
  accumulate(phase.costs, summary.costs);
  phase.census = summary.census;
}

std::vector<Phase> phases_of(const Scenario& scenario, const std::vector<StepSummary>& steps) {
  std::vector<Phase> phases;
  for (const StepSummary& summary : steps) {
    const PlannedStep& planned = scenario.steps.at(summary.number - 1);
    if (planned.procedure.empty()) {
      phases.push_back({describe(planned.step), summary.number});
    } else if (phases.empty() || phases.back().name != planned.procedure) {
      phases.push_back({planned.procedure, summary.number});
    }
    extend(phases.back(), summary);
  }
  return phases;
}

std::string state_of_clustering(const Census& end) {
  if (end.clusters == 0) return "no cluster formed, or none was left";
  return fmt::format("{} and {} were left", counted(end.clusters, "cluster"),
                     counted(end.alive - end.clustered, "unclustered node"));
}

std::string live_nodes_are(std::uint64_t some, const Census& end) {
  return fmt::format("{} of {} {}", some, counted(end.alive, "live node"),
                     some == 1 ? "is" : "are");
}

std::optional<std::string> cause_of_miss(const Scenario& scenario, const Census& start,
                                         const Report& report, bool can_cluster) {
  const Census& end = report.census;
  if (scenario.goal == Goal::kInformed && start.informed == 0) {
    const bool has_none = scenario.sources && scenario.sources->empty();
    return has_none ? "there is no source" : "every source has failed, so nobody has the rumor";
  }
  if (report.crashed > 0 && end.informed == 0)
    return "no informed node survived: all that had the rumor have crashed";
  if (scenario.goal == Goal::kInformed && end.informed < end.alive) {
    if (!can_cluster) return live_nodes_are(end.alive - end.informed, end) + " uninformed";
    const bool is_stranded = end.clusters > 0 && end.stranded == end.informed;
    return fmt::format("{} uninformed: {}", live_nodes_are(end.alive - end.informed, end),
                       is_stranded ? "the source was left unclustered" : state_of_clustering(end));
  }
  if (scenario.goal == Goal::kClustered && end.clustered < end.alive) {
    return live_nodes_are(end.alive - end.clustered, end) + " unclustered";
  }
  return std::nullopt;
}

void judge_fan_in(const Scenario& scenario, Report& report) {
  if (!scenario.delta || report.costs.max_fan_in <= scenario.delta) return;
  report.miss = fmt::format("a node received {} in one round, above delta = {}",
                            counted(report.costs.max_fan_in.value_or(0), "call"), *scenario.delta);
  Round before = 0;
  for (const StepSummary& step : report.steps) {
    if (!report.miss_place && step.costs.max_fan_in == report.costs.max_fan_in)
      report.miss_place = {before + 1, before + step.rounds, step.number};
    before += step.rounds;
  }
}

// All but the phases and the verdict.
Report totals_of(const Census& start, std::vector<StepSummary> steps, Digest digest,
                 std::vector<Violation> violations) {
  Report report{.census = start, .digest = digest, .steps = std::move(steps)};
  for (const StepSummary& summary : report.steps) {
    report.rounds += summary.rounds;
    accumulate(report.costs, summary.costs);
    report.census = summary.census;
  }
  report.violations = std::move(violations);
  return report;
}

void judge_goal(const Scenario& scenario, const Census& start, Report& report, bool can_cluster) {
  report.miss = cause_of_miss(scenario, start, report, can_cluster);
  if (report.miss) {
    report.miss_place = {report.rounds, report.rounds};
  } else {
    judge_fan_in(scenario, report);
  }
  if (report.miss) return;
  if (start.informed == start.alive) report.rounds_to_inform = 0;
  for (const StepSummary& summary : report.steps) {
    if (!report.rounds_to_inform) report.rounds_to_inform = summary.all_informed_in;
  }
}

}  // namespace

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 3> kNames{"held", "violation", "miss"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

Report report_on_rounds(const Scenario& scenario, const Census& start,
                        std::vector<StepSummary> rounds, Digest digest,
                        std::vector<Violation> violations) {
  Report report = totals_of(start, std::move(rounds), digest, std::move(violations));
  report.crashed = start.alive - std::min(start.alive, report.census.alive);
  Census before = start;
  for (const StepSummary& summary : report.steps) {
    const char* name = before.informed < before.alive ? "spreading" : "all informed";
    if (report.phases.empty() || report.phases.back().name != name)
      report.phases.push_back({name, summary.number});
    extend(report.phases.back(), summary);
    before = summary.census;
  }
  if (report.violations.empty()) judge_goal(scenario, start, report, /*can_cluster=*/false);
  return report;
}

Report make_report(const Scenario& scenario, const Census& start, std::vector<StepSummary> steps,
                   Digest digest, std::vector<Violation> violations) {
  Report report = totals_of(start, std::move(steps), digest, std::move(violations));
  report.phases = phases_of(scenario, report.steps);
  const std::size_t done = report.steps.size();
  if (report.violations.empty() && done < scenario.steps.size()) {
    report.violations.push_back({Invariant::kModelRounds,
                                 static_cast<StepNumber>(done + 1),
                                 describe(scenario.steps[done].step),
                                 report.rounds,
                                 {},
                                 counted(scenario.steps.size(), "step"),
                                 fmt::format("the run stopped after {}", done)});
  }
  if (!report.violations.empty()) return report;
  judge_goal(scenario, start, report, /*can_cluster=*/true);
  report.claims = assess_claims(scenario, start, report);
  return report;
}

}  // namespace gossip
