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

std::string discovery_text(const Discovery& discovery, const Keepsake& keepsake) {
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
                        keepsake.is_for_cpp ? ".max_rounds" : "--max-rounds");
  }
  text += describe_faults(failure.outcome);
  if (!keepsake.folder.empty())
    text += saved_text(failure.outcome.remarks, printable(keepsake.folder));
  if (!keepsake.repeat.empty()) text += fmt::format("repeat: {}\n", keepsake.repeat);
  if (keepsake.folder.empty() || failure.flaw != Flaw::kUninformed) return text;
  return text + fmt::format("why:    {} explain {} --node {}\n", keepsake.program,
                            shell_word(keepsake.folder + "/trace.jsonl"),
                            words(failure.left_out.front()));
}

Json or_none(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json discovery_json(const Discovery& discovery, const Keepsake& keepsake) {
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
          {"saved", or_none(keepsake.folder)},
          {"repeat", or_none(keepsake.repeat)}};
}

std::string tried_text(const Tally& tally) {
  std::string text = fmt::format(
      "tried:  up to {}, with {} lost and {} crashed; in {} no informed node survived\n",
      counted(tally.most_nodes, "node"), counted(tally.lost_calls, "call"),
      counted(tally.crashed, "node"), counted(tally.hopeless, "case"));
  if (tally.unchecked == 0) return text;
  return text +
         fmt::format(
             "warning: locality went unchecked in {}, since the program does not repeat itself\n",
             counted(tally.unchecked, "case"));
}

std::vector<std::string_view> untried_keys(const Tally& tally) {
  std::vector<std::string_view> keys(tally.untried.size());
  std::transform(tally.untried.begin(), tally.untried.end(), keys.begin(),
                 std::mem_fn(&FaultKind::key));
  return keys;
}

Json verdict_json(const Tally& tally, const Json& failure) {
  const char* without_failure = tally.untried.empty() ? "PASS" : "UNDECIDED";
  return {{"verdict", failure.is_null() ? without_failure : "FAIL"},
          {"cases", tally.cases},
          {"max_n", tally.most_nodes},
          {"lost_calls", tally.lost_calls},
          {"crashed", tally.crashed},
          {"hopeless", tally.hopeless},
          {"locality_unchecked", tally.unchecked},
          {"untried", untried_keys(tally)},
          {"failure", failure}};
}

}  // namespace

std::string failure_text(const Tally& tally, const Keepsake& keepsake) {
  if (tally.failure) return discovery_text(*tally.failure, keepsake);
  if (tally.untried.empty()) return "";
  return fmt::format("verdict: UNDECIDED. In {} these faults never struck: {}. Raise {}.\n",
                     counted(tally.cases, "case"), fmt::join(untried_keys(tally), ", "),
                     keepsake.is_for_cpp ? ".cases" : "--cases or --seconds");
}

std::string tally_text(const Tally& tally, const Keepsake& keepsake) {
  const std::string failure = failure_text(tally, keepsake);
  if (tally.failure)
    return fmt::format("{}{}verdict: FAIL, in case {}.\n", failure, tried_text(tally), tally.cases);
  if (!failure.empty()) return tried_text(tally) + failure;
  return fmt::format(
      "{}verdict: PASS. In {} it kept the rules, and informed every survivor and stopped wherever "
      "an informed node survived.\n",
      tried_text(tally), counted(tally.cases, "case"));
}

std::string tally_json(const Tally& tally, const Keepsake& keepsake) {
  return readable(
      verdict_json(tally, tally.failure ? discovery_json(*tally.failure, keepsake) : Json()));
}

std::string failure_text(const SavedCase& saved) {
  if (saved.failure) return discovery_text(*saved.failure, {.repeat = saved.repeat});
  if (!saved.breach) return "";
  return fmt::format("It is not true that {}:\n{}", saved.breach->law, saved.breach->breach);
}

std::string saved_cases_text(const Tally& tally, const std::vector<SavedCase>& cases) {
  std::string text;
  std::size_t failed = 0;
  for (const SavedCase& saved : cases) {
    const std::string failure = failure_text(saved);
    failed += failure.empty() ? 0U : 1U;
    text += fmt::format("{}: {}\n{}", printable(saved.path), failure.empty() ? "passed" : "FAILED",
                        failure);
  }
  return fmt::format("{}{}verdict: {}. {} of {} failed.\n", text, tried_text(tally),
                     failed == 0 ? "PASS" : "FAIL", failed, counted(cases.size(), "saved case"));
}

std::string saved_cases_json(const Tally& tally, const std::vector<SavedCase>& cases) {
  Json first;
  Json list = Json::array();
  for (const SavedCase& saved : cases) {
    Json failure;
    if (saved.failure) failure = discovery_json(*saved.failure, {.repeat = saved.repeat});
    if (saved.breach) failure = {{"kind", "law"}, {"text", failure_text(saved)}};
    if (first.is_null()) first = failure;
    list.push_back({{"path", printable(saved.path)}, {"failure", failure}});
  }
  Json object = verdict_json(tally, first);
  object["scenarios"] = list;
  return readable(object);
}

}  // namespace gossip::fuzzing
