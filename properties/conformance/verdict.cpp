// A conformance result for a person, a program and a CI server.
#include <fmt/format.h>

#include <gossipref/properties/conformance/conform.hpp>
#include <gossipref/properties/conformance/evidence.hpp>
#include <gossipref/properties/conformance/question.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/error_log.hpp>
#include <gossipref/support/text/junit.hpp>
#include <gossipref/traces/json/writing.hpp>
#include <gossipref/traces/scenario_file.hpp>

namespace gossip {
namespace {

std::string shrinking_text(const ConformFailure& failure) {
  const bool shrank = failure.smallest.scenario != failure.first.scenario;
  if (failure.is_flaky)
    return "It is flaky: it passed the same case at another time. This is the first evidence, not "
           "shrunk.\n";
  if (failure.shrinking == Shrinking::kOutOfTime) {
    return fmt::format("{} ran out of time; --shrink-time gives it more.\n",
                       shrank ? "Shrinking" : "Nothing shrank, since shrinking");
  }
  if (failure.shrinking == Shrinking::kNotTried) {
    return failure.first.scenario.steps.empty()
               ? ""
               : "Nothing shrank, since each try would take as long again.\n";
  }
  return shrank ? "" : "Nothing shrank: no smaller case that was tried fails in this way.\n";
}

std::string left_out_text(const ConformResult& result) {
  if (result.left_out.empty()) return "";
  const std::string remedy =
      result.tested.empty() ? ""
                            : "; to ask for only the rest, add --steps " + spell(result.tested);
  return fmt::format("left out: {}{}\n", spell(result.left_out), remedy);
}

std::string too_large_text(const ConformResult& result) {
  if (result.too_large.empty()) return "";
  return fmt::format(
      "too large at the level '{}', and not put: {}, such as {}\n{}{}\n", name_of(result.level),
      counted(result.too_large.size(), "case"), printable(result.too_large.front()),
      result.unreached_n ? fmt::format("so no step ran at n = {}; ", *result.unreached_n) : "  ",
      result.mode == Mode::kRules
          ? "only a simulator in the mode 'exact' reaches them"
          : fmt::format("to reach them, answer at the level 'steps' when {} says so",
                        kLevelVariable));
}

std::string_view verdict_of(const ConformResult& result) {
  if (result.passed()) return "PASS";
  const bool lacks_some = !result.left_out.empty() || result.unreached_n;
  return !result.failure && !result.statistics && lacks_some ? "INCOMPLETE" : "FAIL";
}

Json failure_json(const ConformFailure& failure) {
  constexpr std::array<std::string_view, 3> kShrinkingNames{"not tried", "finished", "out of time"};
  const Trial& trial = failure.smallest;
  return {{"case", failure.case_name},
          {"kind", trial.fault.value().kind},
          {"cause", trial.fault.value().cause},
          {"n", trial.scenario.n},
          {"steps", trial.scenario.steps.size()},
          {"flaky", failure.is_flaky},
          {"shrank", trial.scenario != failure.first.scenario},
          {"shrinking", name_in(kShrinkingNames, failure.shrinking)},
          {"errors", excerpt_of_errors(trial.answer.errors)}};
}

std::string failure_text(const ConformFailure& failure) {
  const Scenario& scenario = failure.smallest.scenario;
  std::string text = fmt::format("The candidate failed {}", printable(failure.case_name));
  if (scenario != failure.first.scenario)
    text += fmt::format(", which shrank to {} and {}", counted(scenario.n, "node"),
                        counted(scenario.steps.size(), "step"));
  text += ":\n" + failure.smallest.fault.value().cause +
          excerpt_of_errors(failure.smallest.answer.errors);
  text += shrinking_text(failure);
  if (scenario.n <= 16 && !scenario.steps.empty() && scenario.steps.size() <= 8)
    text += "scenario: " + write_scenario(scenario);
  return text;
}

}  // namespace

std::string describe(const ConformResult& result, std::string_view evidence) {
  std::string text =
      result.failure ? failure_text(*result.failure) : result.statistics.value_or("");
  text += evidence;
  if (!result.failure && !result.cases_run.empty()) {
    text += fmt::format("tested: {}\n", result.tested.empty() ? "no step" : spell(result.tested));
    if (!result.unreached.empty())
      text += fmt::format("not reached in so few cases: {}\n", spell(result.unreached));
    if (result.mode == Mode::kRules)
      text += fmt::format("missed the goal in {} of {} of the algorithms\n", result.fair_misses,
                          counted(result.fair_runs, "run"));
    text += describe(result.reach) + too_large_text(result) + describe_checks(result.level);
  }
  if (!result.cases_run.empty()) text += describe(result.caveats);
  return fmt::format("{}{}verdict: {}. {} ran in the mode '{}'{}{}.\n", text, left_out_text(result),
                     verdict_of(result), counted(result.cases_run.size(), "case"),
                     name_in(kModeNames, result.mode),
                     result.repeat > 1 ? fmt::format(", up to {} times each", result.repeat) : "",
                     result.cases_run.empty() ? ", and zero cases prove nothing" : "");
}

std::string json_report(const ConformResult& result, std::string_view saved,
                        std::string_view repeat) {
  const Reach& reach = result.reach;
  Json object{{"verdict", verdict_of(result)},
              {"mode", name_in(kModeNames, result.mode)},
              {"cases", result.cases_run.size()},
              {"cases_by_digest", result.cases_by_digest},
              {"repeat", result.repeat},
              {"level", name_of(result.level)},
              {"tested", result.tested},
              {"left_out", result.left_out},
              {"unreached", result.unreached},
              {"too_large", result.too_large},
              {"unreached_n", or_null(result.unreached_n)},
              {"reach",
               {{"nodes", reach.nodes},
                {"clusters", reach.clusters},
                {"cluster_size", reach.cluster_size},
                {"fan_in", reach.fan_in},
                {"message_ids", reach.message_ids},
                {"steps", reach.steps},
                {"rounds", reach.rounds},
                {"fraction_term", reach.fraction_term},
                {"bits", reach.bits}}},
              {"statistics", or_null(result.statistics)},
              {"failure", result.failure ? failure_json(*result.failure) : Json()}};
  if (!saved.empty()) object["failure"]["saved"] = saved;
  if (!repeat.empty()) object["failure"]["repeat"] = repeat;
  add_caveats(object, result.caveats);
  return readable(object);
}

std::string junit_with_evidence(const ConformResult& result, std::string_view evidence) {
  std::vector<JunitCase> cases;
  cases.reserve(result.cases_run.size() + 1);
  for (const std::string& name : result.cases_run)
    cases.push_back(
        {name, cases.size() < result.seconds.size() ? result.seconds[cases.size()] : 0});
  if (result.failure && !cases.empty()) {
    cases.back().failure = failure_text(*result.failure).append(evidence);
  } else if (!result.passed()) {
    cases.push_back({"all cases together", 0, describe(result)});
  }
  return junit_document("conform", cases);
}

std::string junit_report(const ConformResult& result) { return junit_with_evidence(result, ""); }

}  // namespace gossip
