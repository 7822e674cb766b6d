#include "output/verdict_text.hpp"

#include <fmt/format.h>

#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/judging.hpp>
#include <gossipref/traces/wire_ids.hpp>

namespace gossip::cli {
namespace {

const char* what_held(const Checks& checks) {
  if (checks.rulebook == Rulebook::kModel) {
    const bool is_complete = checks.locality && checks.locality != arena::Locality::kUnchecked;
    return is_complete ? "The model's rules held" : "The rules that were checked held";
  }
  return checks.level == Level::kCalls    ? "Every invariant held"
         : checks.level == Level::kStates ? "The invariants that were checked held"
                                          : "Only the rounds were checked";
}

const char* what_broke(const Violation& violation, Rulebook rulebook) {
  if (rulebook == Rulebook::kSteps) return "An invariant broke, which is a bug";
  if (violation.invariant == Invariant::kNodeProperty) return "A property of the program broke";
  if (violation.invariant > Invariant::kNodeWire) return "The run does not follow its faults";
  return violation.invariant == Invariant::kNodeWire ? "The program broke the wire"
                                                     : "The program broke a rule of the model";
}

std::string goal_text(const Scenario& scenario, const Report& report) {
  if (scenario.goal == Goal::kNone) return "the scenario sets no goal";
  const bool is_one = report.census.alive == 1;
  const std::string all =
      is_one ? "the one live node" : "all " + counted(report.census.alive, "live node");
  if (scenario.goal == Goal::kClustered) return all + (is_one ? " is" : " are") + " clustered";
  return fmt::format("{} {} informed by round {}", all, is_one ? "was" : "were",
                     report.rounds_to_inform.value_or(0));
}

// A plan ends with its steps, so its last round matters only to those whom it left out.
std::string ending_text(const Report& report, Rulebook rulebook) {
  const bool is_plan = rulebook == Rulebook::kSteps;
  if (is_plan && (!report.miss_place || report.miss_place->overloaded_step)) return "";
  if (is_plan || (!report.is_cut && report.crashed > 0 && report.census.informed == 0))
    return fmt::format(" The run ended after round {}.", report.rounds);
  if (!report.is_cut) return fmt::format(" All nodes were done after round {}.", report.rounds);
  return fmt::format(" The run was cut at round {}, before all nodes were done; see --max-rounds.",
                     report.rounds);
}

}  // namespace

std::string checks_text(const Checks& checks) {
  if (checks.rulebook == Rulebook::kSteps) return describe_checks(checks.level);
  return fmt::format(
      "checked:  {} for node programs{}\n", counted(invariants_of(checks).size(), "rule"),
      checks.level == Level::kCalls ? ", in every round" : "; the others need the calls");
}

std::string verdict_text(const Scenario& scenario, const Outcome& outcome) {
  if (outcome.likely_cause != nullptr && !outcome.report.violations.empty()) {
    return fmt::format("verdict: VIOLATION. The program broke a rule, most likely because {}.\n",
                       outcome.likely_cause->finding);
  }
  return describe_miss_place(outcome.report, outcome.wire_ids) +
         verdict_text(scenario, outcome.report, outcome.checks);
}

std::string verdict_text(const Scenario& scenario, const Report& report, const Checks& checks) {
  if (!report.violations.empty())
    return fmt::format("verdict: VIOLATION. {}.\n",
                       what_broke(report.violations.front(), checks.rulebook));
  return fmt::format("verdict: {}. {}, {}.{}\n", report.miss ? "MISS" : "OK", what_held(checks),
                     report.miss ? "but " + *report.miss : "and " + goal_text(scenario, report),
                     ending_text(report, checks.rulebook));
}

std::string verdict_text(const Run& trace, const CheckResult& result) {
  if (result.contradiction && result.report.violations.empty())
    return "verdict: INCONSISTENT. The trace contradicts itself.\n";
  const Checks checks{rulebook_of(trace), trace.level()};
  if (!result.undecided) {
    return describe_miss_place(result.report, result.wire_ids) +
           verdict_text(trace.scenario(), result.report, checks);
  }
  return fmt::format("verdict: UNDECIDED. {}, and {}.\n", what_held(checks), *result.undecided);
}

Exit exit_for(Verdict verdict) {
  if (verdict == Verdict::kViolation) return Exit::kBroken;
  return verdict == Verdict::kMiss ? Exit::kMissed : Exit::kHeld;
}

}  // namespace gossip::cli
