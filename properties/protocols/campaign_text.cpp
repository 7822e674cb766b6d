// What fuzzing a protocol found, in words and as JSON.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/invariants/wording.hpp>
#include <gossipref/properties/protocols/saved_cases.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/error_log.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip::fuzzing {
namespace {

constexpr std::array<std::string_view, 5> kFlawNames{"", "violation", "uninformed", "endless",
                                                     "overloaded"};

std::string some_nodes_text(const std::vector<NodeId>& nodes) {
  return (nodes.size() == 1 ? "node " : "nodes ") + words(nodes);
}

std::string strike_text(const Strike& strike) {
  const auto [round, kind, node] = strike.fault;
  if (kind == SingleFault::Kind::kCrash)
    return fmt::format("crashing node {} in round {}", words(node), round);
  return fmt::format("losing {} in round {}", call_text(strike.call), round);
}

std::string harm_text(const Attempt& failure) {
  const Report& report = failure.outcome.report;
  if (failure.flaw == Flaw::kViolation) return "breaks " + rule_of(report.violations.front());
  if (failure.flaw == Flaw::kOverloaded) return "overloads a node: " + *report.miss;
  const std::string ending =
      fmt::format(report.is_cut ? fmt::runtime("the run still goes on after {}")
                                : fmt::runtime("all nodes are done after {}"),
                  counted(report.rounds, "round"));
  if (failure.flaw == Flaw::kEndless) return "never lets it end: all are informed, and " + ending;
  return fmt::format("leaves {} uninformed, and {}", some_nodes_text(failure.left_out), ending);
}

// More than a few of one kind are only counted.
void add_causes(std::vector<Strike> strikes, SingleFault::Kind kind,
                std::vector<std::string>& causes) {
  constexpr std::size_t kMostNamed = 3;
  std::erase_if(strikes, [&](const Strike& strike) { return strike.fault.kind != kind; });
  if (strikes.size() <= kMostNamed) {
    for (const Strike& strike : strikes) causes.push_back(strike_text(strike));
    return;
  }
  const bool are_crashes = kind == SingleFault::Kind::kCrash;
  causes.push_back(fmt::format("{} {} {} from round {} to {}", are_crashes ? "crashing" : "losing",
                               strikes.size(), are_crashes ? "nodes" : "calls",
                               strikes.front().fault.round, strikes.back().fault.round));
}

std::string sentence_on(const Attempt& failure) {
  const FaultCase& the_case = failure.the_case;
  std::vector<std::string> causes;
  for (const auto kind : {SingleFault::Kind::kLostCall, SingleFault::Kind::kCrash})
    add_causes(failure.strikes, kind, causes);
  if (causes.empty()) causes.emplace_back("a network without any fault");
  const std::string failed =
      the_case.failed.empty() ? "" : fmt::format(" ({} failed)", some_nodes_text(the_case.failed));
  const auto& faults = failure.request.hosting->faults;
  const auto capacity = faults ? faults->seeded.most_calls() : std::nullopt;
  return fmt::format("With {}{}{}, {} {}.", counted(the_case.n, "node"), failed,
                     capacity ? fmt::format(" and a capacity of {}", *capacity) : "",
                     fmt::join(causes, " and "), harm_text(failure));
}

std::string saved_text(const arena::Remarks& remarks, const std::string& folder) {
  std::string text = fmt::format("saved:  {}/ holds scenario.json and trace.jsonl\n", folder);
  if (!remarks.lines.empty())
    text += fmt::format("saved:  {}/lines.jsonl, all that the nodes named were sent\n", folder);
  if (!remarks.errors.empty())
    text += fmt::format("saved:  {}/errors.txt, the program's standard error\n", folder);
  return text;
}

std::string discovery_text(const Discovery& discovery, const RepeatAdvice& advice) {
  const Attempt& failure = discovery.smallest;
  std::string text = sentence_on(failure) + "\n";
  if (!discovery.repeats) {
    text +=
        "It did not fail so again. Draw each node's coins from its own seed, so that runs "
        "repeat.\n";
  } else if (discovery.is_shrunk && !failure.strikes.empty()) {
    text += "The same run without faults does not fail so.\n";
  }
  if (discovery.may_need_earlier_cases)
    text += "A static outlives its case, so this one alone may fail otherwise, or not at all.\n";
  if (may_be_slow(failure)) {
    text += fmt::format("If it is only very slow, give {}.\n",
                        advice.is_for_cpp ? ".max_rounds" : "--max-rounds");
  }
  text += describe_violations(failure.outcome);
  if (!advice.folder.empty()) text += saved_text(failure.outcome.remarks, printable(advice.folder));
  if (!advice.repeat.empty()) text += fmt::format("repeat: {}\n", advice.repeat);
  if (advice.folder.empty() || failure.flaw != Flaw::kUninformed) return text;
  return text + fmt::format("why:    {} explain {} --node {}{}\n", advice.program,
                            shell_word(advice.folder + "/trace.jsonl"),
                            words(failure.left_out.front()),
                            advice.command.empty() ? "" : " -- " + advice.command);
}

Json or_none(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json discovery_json(const Discovery& discovery, const RepeatAdvice& advice) {
  const Attempt& failure = discovery.smallest;
  const arena::LikelyCause* cause = failure.outcome.likely_cause;
  Json violations = Json::array();
  for (const Violation& violation : failure.outcome.report.violations)
    violations.push_back(violation_json(violation));
  return {{"kind", name_in(kFlawNames, failure.flaw)},
          {"text", sentence_on(failure)},
          {"n", failure.the_case.n},
          {"seed", seed_json(failure.the_case.seed)},
          {"failed", failure.the_case.failed},
          {"faults", strikes_json(failure.strikes)},
          {"uninformed", failure.left_out},
          {"violations", violations},
          {"errors", excerpt_of_errors(failure.outcome.remarks.errors)},
          {"likely_cause", cause != nullptr ? Json(cause->name) : Json()},
          {"flaky", !discovery.repeats},
          {"saved", or_none(advice.folder)},
          {"repeat", or_none(advice.repeat)}};
}

std::string tried_text(const CampaignResult& totals) {
  std::string text = fmt::format(
      "tried:  up to {}, with {} lost and {} crashed; in {} no informed node survived\n",
      counted(totals.most_nodes, "node"), counted(totals.lost_calls, "call"),
      counted(totals.crashed, "node"), counted(totals.hopeless, "case"));
  if (totals.unchecked == 0) return text;
  return text +
         fmt::format(
             "warning: locality went unchecked in {}, since the program does not repeat itself\n",
             counted(totals.unchecked, "case"));
}

std::vector<std::string_view> untried_keys(const CampaignResult& totals) {
  std::vector<std::string_view> keys(totals.untried.size());
  std::transform(totals.untried.begin(), totals.untried.end(), keys.begin(),
                 std::mem_fn(&FaultKind::key));
  return keys;
}

Json verdict_json(const CampaignResult& totals, const Json& failure) {
  const char* without_failure = totals.untried.empty() ? "PASS" : "UNDECIDED";
  return {{"verdict", failure.is_null() ? without_failure : "FAIL"},
          {"cases", totals.cases},
          {"max_n", totals.most_nodes},
          {"lost_calls", totals.lost_calls},
          {"crashed", totals.crashed},
          {"hopeless", totals.hopeless},
          {"locality_unchecked", totals.unchecked},
          {"untried", untried_keys(totals)},
          {"failure", failure}};
}

}  // namespace

std::string failure_text(const CampaignResult& totals, const RepeatAdvice& advice) {
  if (totals.failure) return discovery_text(*totals.failure, advice);
  if (totals.untried.empty()) return "";
  return fmt::format("verdict: UNDECIDED. In {} these faults never struck: {}. Raise {}.\n",
                     counted(totals.cases, "case"), fmt::join(untried_keys(totals), ", "),
                     advice.is_for_cpp ? ".cases" : "--cases or --seconds");
}

std::string campaign_text(const CampaignResult& totals, const RepeatAdvice& advice) {
  const std::string failure = failure_text(totals, advice);
  if (totals.failure)
    return fmt::format("{}{}verdict: FAIL, in case {}.\n", failure, tried_text(totals),
                       totals.cases);
  if (!failure.empty()) return tried_text(totals) + failure;
  return fmt::format(
      "{}verdict: PASS. In {} it kept the rules, and informed every survivor and stopped wherever "
      "an informed node survived.\n",
      tried_text(totals), counted(totals.cases, "case"));
}

std::string campaign_json(const CampaignResult& totals, const RepeatAdvice& advice) {
  return readable(
      verdict_json(totals, totals.failure ? discovery_json(*totals.failure, advice) : Json()));
}

std::string failure_text(const SavedCase& saved) {
  if (saved.failure) return discovery_text(*saved.failure, {.repeat = saved.repeat});
  if (!saved.breach) return "";
  return fmt::format("It is not true that {}:\n{}", saved.breach->law, saved.breach->breach);
}

std::string saved_cases_text(const CampaignResult& totals, const std::vector<SavedCase>& cases) {
  std::string text;
  std::size_t failed = 0;
  for (const SavedCase& saved : cases) {
    const std::string failure = failure_text(saved);
    failed += failure.empty() ? 0U : 1U;
    text += fmt::format("{}: {}\n{}", printable(saved.path), failure.empty() ? "passed" : "FAILED",
                        failure);
  }
  return fmt::format("{}{}verdict: {}. {} of {} failed.\n", text, tried_text(totals),
                     failed == 0 ? "PASS" : "FAIL", failed, counted(cases.size(), "saved case"));
}

std::string saved_cases_json(const CampaignResult& totals, const std::vector<SavedCase>& cases) {
  Json first;
  Json list = Json::array();
  for (const SavedCase& saved : cases) {
    Json failure;
    if (saved.failure) failure = discovery_json(*saved.failure, {.repeat = saved.repeat});
    if (saved.breach) failure = {{"kind", "law"}, {"text", failure_text(saved)}};
    if (first.is_null()) first = failure;
    list.push_back({{"path", printable(saved.path)}, {"failure", failure}});
  }
  Json object = verdict_json(totals, first);
  object["scenarios"] = list;
  return readable(object);
}

}  // namespace gossip::fuzzing
