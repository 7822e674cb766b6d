#include <fmt/format.h>

#include <gossipref/invariants/summary.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/formats/fault_text.hpp>
#include <gossipref/traces/formats/verdict_json.hpp>
#include <gossipref/traces/json/writing.hpp>
#include <gossipref/traces/judging.hpp>
#include <gossipref/traces/viewer/causes.hpp>
#include <gossipref/traces/viewer/recording.hpp>

namespace gossip {
namespace {

constexpr std::string_view kPageMarkup =
#include "page.html.inc"
    ;
constexpr std::string_view kPageStyle =
#include "page.css.inc"
    ;
constexpr std::array kPageScripts{
#include "played.js.inc"
    ,
#include "run.js.inc"
    ,
#include "layout.js.inc"
    ,
#include "paint.js.inc"
    ,
#include "stage.js.inc"
    ,
#include "curves.js.inc"
    ,
#include "panels.js.inc"
    ,
#include "link-list.js.inc"
    ,
#include "cause.js.inc"
    ,
#include "node-calls.js.inc"
    ,
#include "node-panel.js.inc"
    ,
#include "address.js.inc"
    ,
#include "controls.js.inc"
};
constexpr std::string_view kStyleSlot = "<!-- style -->";
constexpr std::string_view kScriptSlot = "<!-- data and scripts -->";

// A footer may list any number of violations, with texts of any length.
constexpr std::size_t kMostViolationsShown = 20;
constexpr std::size_t kMostNodesMarked = 64;
constexpr std::size_t kLongestText = 1000;
constexpr std::size_t kLongestName = 200;

Json marked_violation(const Violation& violation, std::uint64_t n) {
  const InvariantFacts& facts = facts_of(violation.invariant);
  const bool is_about_call =
      facts.needs == Level::kCalls && violation.invariant != Invariant::kModelLearnedState;
  Json nodes = Json::array();
  for (const NodeId node : violation.nodes) {
    if (index(node) < n && nodes.size() < kMostNodesMarked) nodes.push_back(node);
  }
  Json details{{"rule", facts.statement},
               {"expected", clipped(violation.expected, kLongestText)},
               {"actual", clipped(violation.actual, kLongestText)}};
  if (violation.expected == facts.statement) details.erase("rule");
  if (violation.step_text.empty() && violation.round > violation.step)
    details["when"] = "in the answer that was to decide that round, which therefore never ran";
  return {{"title", headline_of(violation)},
          {"details", details},
          {"step", violation.step},
          {"round", is_about_call ? Json(violation.round) : Json()},
          {"nodes", nodes}};
}

Json marked_violations(const CheckResult& result, std::uint64_t n) {
  Json marked = Json::array();
  for (const Violation& violation : result.report.violations) {
    if (marked.size() < kMostViolationsShown) marked.push_back(marked_violation(violation, n));
  }
  if (!marked.empty() && !result.violation_place.empty())
    marked.front()["details"]["place"] = clipped(result.violation_place, kLongestText);
  if (result.contradiction) {
    marked.push_back({{"title", "The trace contradicts itself"},
                      {"details", {{"cause", clipped(*result.contradiction, kLongestText)}}},
                      {"step", result.report.steps.size()},  // The report ends there.
                      {"round", nullptr},
                      {"nodes", Json::array()}});
  }
  return marked;
}

Json causes_json(const std::vector<PageCause>& causes) {
  Json list = Json::array();
  for (const auto& [node, text, strikes] : causes) {
    Json faults = Json::array();
    for (const Strike& strike : strikes) {
      faults.push_back(
          {{"text", words(strike)}, {"round", strike.fault.round}, {"node", strike.fault.node}});
    }
    list.push_back({{"node", node}, {"text", text}, {"faults", faults}});
  }
  return list;
}

Json played_rows(const Run& trace) {
  Json rows = Json::array();
  for (const auto& [step, procedure] : trace.played_steps())
    rows.push_back({describe(step), clipped(procedure, kLongestProcedure), rounds_of(step)});
  return rows;
}

Json page_summary(const Run& trace, std::string_view name, const PageResult& page,
                  const PageLimits& limits) {
  const Scenario& scenario = trace.scenario();
  const Report& report = page.check.report;
  const Rulebook rulebook = rulebook_of(trace);
  Json summary{{"name", clipped(name, kLongestName)},
               {"algorithm", clipped(scenario.algorithm, kLongestName)},
               {"n", scenario.n},
               {"alive", initial_census(scenario).alive},
               {"seed", seed_json(scenario.seed)},
               {"level", name_of(trace.level())},
               {"checked", invariants_of(trace, trace.level()).size()},
               {"invariants", invariants_of(trace, Level::kCalls).size()},
               {"isOfNodePrograms", rulebook == Rulebook::kModel},
               {"faults", has_faults(trace) ? Json(describe(*trace.hosting()->faults)) : Json()},
               {"played", played_rows(trace)},
               {"mustInform", scenario.goal == Goal::kInformed},
               {"isCut", report.is_cut},
               {"verdict", verdict_name(page.check)},
               {"miss", page.check.contradiction ? Json() : or_null(report.miss)},
               {"leftOut", report.left_out},
               {"countLeftOut", report.count_left_out},
               {"informedIn",
                page.check.verdict() == Verdict::kHeld ? or_null(report.rounds_to_inform) : Json()},
               {"undecided", or_null(page.check.undecided)},
               {"violations", marked_violations(page.check, scenario.n)},
               {"omissions", page.omissions},
               {"drawsAllCalls", scenario.n <= limits.arrows}};
  add_caveats(summary, page.check.caveats);
  return summary;
}

void assemble_page(const Json& summary, const Recording& recording, const TextSink& sink) {
  const std::size_t style = kPageMarkup.find(kStyleSlot);
  const std::size_t body = style + kStyleSlot.size();
  const std::size_t scripts = kPageMarkup.find(kScriptSlot);
  sink(kPageMarkup.substr(0, style));
  sink(fmt::format("<style>\n{}</style>", kPageStyle));
  sink(kPageMarkup.substr(body, scripts - body));
  sink(fmt::format("<script type=\"application/json\" id=\"summary\">{}</script>\n",
                   inert_json(compact(summary))));
  sink(R"(<script type="application/json" id="recording">)");
  recording.write(sink);
  sink("</script>\n");
  for (const char* script : kPageScripts) sink(fmt::format("<script>\n{}</script>\n", script));
  sink(kPageMarkup.substr(scripts + kScriptSlot.size()));
}

}  // namespace

PageResult write_page(Run& trace, std::string_view name, const TextSink& sink,
                      const ProgressCallback& progress, const PageLimits& limits) {
  return write_page(trace, name, sink, progress, limits, [] { return std::vector<PageCause>(); });
}

PageResult write_page(Run& trace, std::string_view name, const TextSink& sink,
                      const ProgressCallback& progress, const PageLimits& limits,
                      const std::function<std::vector<PageCause>()>& find_causes) {
  Recording recording(trace, limits);
  CheckResult check = check_trace(trace, [&] {
    recording.keep_step();
    progress(trace.record().number, most_steps(trace));
  });
  if (check.damage)
    throw InputError(*check.damage + "; 'gossipref check' shows a violation that comes before it");

  PageResult page{std::move(check), recording.omissions()};
  if (const std::size_t count = page.check.report.violations.size(); count > kMostViolationsShown) {
    page.omissions.push_back(
        fmt::format("Only the first {} of {} violations are shown.", kMostViolationsShown, count));
  }
  Json summary = page_summary(trace, name, page, limits);
  const bool has_causes = has_faults(trace) && page.check.verdict() == Verdict::kMiss;
  summary["causes"] = has_causes ? causes_json(find_causes()) : Json::array();
  assemble_page(summary, recording, sink);
  return page;
}

}  // namespace gossip
