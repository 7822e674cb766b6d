#include "report_text.hpp"

#include <fmt/format.h>

#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/table.hpp>

#include "arena_text.hpp"

namespace gossip::cli {
namespace {

TableRow row_of(const Phase& phase) {
  using std::to_string;
  const Census& census = phase.census;
  std::string sizes = census.clusters == 0 ? "-" : to_string(census.min_cluster_size);
  if (census.max_cluster_size != census.min_cluster_size)
    sizes += ".." + to_string(census.max_cluster_size);
  return {phase.name,
          to_string(phase.rounds),
          to_string(phase.costs.calls),
          to_string(census.clusters),
          sizes,
          to_string(census.clustered),
          to_string(census.informed)};
}

std::string phases_text(const Report& report) {
  std::vector<TableRow> rows{
      {"procedure", "rounds", "calls", "clusters", "sizes", "clustered", "informed"}};
  for (const Phase& phase : report.phases) rows.push_back(row_of(phase));
  rows.push_back(row_of(
      {.name = "total", .rounds = report.rounds, .costs = report.costs, .census = report.census}));
  return text_table("lrrrrrr", rows);
}

std::string costs_text(const Scenario& scenario, const Report& report) {
  const Costs& costs = report.costs;
  const auto per_node = [&](std::uint64_t total) {
    return static_cast<double>(total) / static_cast<double>(scenario.n);
  };
  return fmt::format(
      "a node:  {:.1f} calls, {:.1f} messages, {:.0f} bits\nlargest: fan-in {}, IDs in a message "
      "{}\ndigest:  {}\n",
      per_node(costs.calls), per_node(costs.messages), per_node(costs.bits),
      costs.max_fan_in ? std::to_string(*costs.max_fan_in) : "not measured", costs.max_message_ids,
      words(report.digest));
}

std::string claims_text(const Report& report) {
  if (report.claims.empty()) return "";
  std::vector<TableRow> rows;
  for (const Claim& claim : report.claims) {
    rows.push_back({fmt::format("  {}", verdict_of(claim)), claim.source,
                    fmt::format("{} ({}{})", claim.statement, claim.measured,
                                claim.undecided ? "; but " + *claim.undecided : "")});
  }
  return "\nclaims, which hold with high probability and do not decide the verdict:\n" +
         text_table("lll", rows);
}

std::string all_of(std::uint64_t alive) {
  return alive == 1 ? "the one live node" : "all " + counted(alive, "live node");
}

std::string goal_text(const Scenario& scenario, const Report& report) {
  const std::uint64_t alive = report.census.alive;
  if (scenario.goal == Goal::kNone) return "the scenario sets no goal";
  if (scenario.goal == Goal::kInformed) return informed_text(report);
  return all_of(alive) + (alive == 1 ? " is" : " are") + " clustered";
}

const char* invariants_text(Level checked) {
  return checked == Level::kCalls    ? "Every invariant held"
         : checked == Level::kStates ? "The invariants that were checked held"
                                     : "Only the rounds were checked";
}

}  // namespace

std::string title_of(const Scenario& scenario) {
  std::string title =
      fmt::format("{}, n = {}, seed {}",
                  scenario.algorithm.empty() ? "scenario" : printable(scenario.algorithm),
                  scenario.n, static_cast<std::uint64_t>(scenario.seed));
  if (scenario.delta) title += fmt::format(", delta {}", *scenario.delta);
  const std::uint64_t failed =
      scenario.random_failures + std::set(scenario.failed.begin(), scenario.failed.end()).size();
  return failed == 0 ? title : fmt::format("{}, {} failed", title, failed);
}

std::string informed_text(const Report& report) {
  const std::uint64_t alive = report.census.alive;
  return fmt::format("{} {} informed by round {}", all_of(alive), alive == 1 ? "was" : "were",
                     report.rounds_to_inform.value_or(0));
}

std::string note_on_rounds(const Scenario& scenario) {
  if (scenario.algorithm == "sprint")
    return "sprint is this project's own protocol: measured, and not proved.\n";
  if (!scenario.algorithm.starts_with("cluster")) return "";
  return "Plain push-pull needs only about 16 rounds at n = 2^20: the paper's gain is "
         "asymptotic.\n";
}

std::string verdict_text(const Scenario& scenario, const Report& report, Level checked) {
  if (!report.violations.empty())
    return "verdict: VIOLATION. An invariant broke, which is a bug.\n";
  const char* invariants = invariants_text(checked);
  if (report.miss) return fmt::format("verdict: MISS. {}, but {}.\n", invariants, *report.miss);
  return fmt::format("verdict: OK. {}, and {}.\n", invariants, goal_text(scenario, report));
}

std::string verdict_text(const Run& trace, const CheckResult& result) {
  if (result.contradiction && result.report.violations.empty())
    return "verdict: INCONSISTENT. The trace contradicts itself.\n";
  if (!result.undecided && trace.hosting()) return hosted_verdict_text(result.report, false);
  if (!result.undecided) return verdict_text(trace.scenario(), result.report, trace.level());
  return fmt::format("verdict: UNDECIDED. {}, and {}.\n", invariants_text(trace.level()),
                     *result.undecided);
}

std::string report_text(const Scenario& scenario, const Report& report, std::string_view engine,
                        Level checked) {
  std::string violations;
  for (const Violation& violation : report.violations) violations += describe(violation);
  return fmt::format("{}, {} engine\n\n{}{}\n{}{}\n{}{}{}", title_of(scenario), engine,
                     phases_text(report), note_on_rounds(scenario), costs_text(scenario, report),
                     claims_text(report), describe_checks(checked), violations,
                     verdict_text(scenario, report, checked));
}

Exit exit_for(Verdict verdict) {
  if (verdict == Verdict::kViolation) return Exit::kBroken;
  return verdict == Verdict::kMiss ? Exit::kMissed : Exit::kHeld;
}

}  // namespace gossip::cli
