#include <fmt/format.h>

#include <array>
#include <gossipref/invariants/report.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip {
namespace {

std::vector<Phase> phases_of(const Scenario& scenario, const std::vector<StepSummary>& steps) {
  std::vector<Phase> phases;
  for (const StepSummary& summary : steps) {
    const PlannedStep& planned = scenario.steps.at(summary.number - 1);
    if (planned.procedure.empty()) {
      phases.push_back({describe(planned.step), summary.number});
    } else if (phases.empty() || phases.back().name != planned.procedure) {
      phases.push_back({planned.procedure, summary.number});
    }
    Phase& phase = phases.back();
    phase.last_step = summary.number;
    phase.rounds += summary.rounds;
    accumulate(phase.costs, summary.costs);
    phase.census = summary.census;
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
                                         const Report& report) {
  const Census& end = report.census;
  if (scenario.goal == Goal::kInformed && start.informed == 0) {
    const bool has_none = scenario.sources && scenario.sources->empty();
    return has_none ? "there is no source" : "every source has failed, so nobody has the rumor";
  }
  if (scenario.goal == Goal::kInformed && end.informed < end.alive) {
    const bool is_stranded = end.clusters > 0 && end.stranded == end.informed;
    return fmt::format("{} uninformed: {}", live_nodes_are(end.alive - end.informed, end),
                       is_stranded ? "the source was left unclustered" : state_of_clustering(end));
  }
  if (scenario.goal == Goal::kClustered && end.clustered < end.alive) {
    return live_nodes_are(end.alive - end.clustered, end) + " unclustered";
  }
  if (scenario.delta && report.costs.max_fan_in > scenario.delta) {
    return fmt::format("a node received {} in one round, above delta = {}",
                       counted(report.costs.max_fan_in.value_or(0), "call"), *scenario.delta);
  }
  return std::nullopt;
}

}  // namespace

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 3> kNames{"held", "violation", "miss"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

Report make_report(const Scenario& scenario, const Census& start, std::vector<StepSummary> steps,
                   Digest digest, std::vector<Violation> violations) {
  Report report{.census = start, .digest = digest, .steps = std::move(steps)};
  std::optional<Round> all_informed_in;
  if (start.informed == start.alive) all_informed_in = 0;
  for (const StepSummary& summary : report.steps) {
    report.rounds += summary.rounds;
    accumulate(report.costs, summary.costs);
    report.census = summary.census;
    if (!all_informed_in) all_informed_in = summary.all_informed_in;
  }
  report.phases = phases_of(scenario, report.steps);
  report.violations = std::move(violations);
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
  report.miss = cause_of_miss(scenario, start, report);
  if (!report.miss) report.rounds_to_inform = all_informed_in;
  report.claims = assess_claims(scenario, start, report);
  return report;
}

}  // namespace gossip
