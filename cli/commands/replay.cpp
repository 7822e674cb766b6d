#include <fmt/format.h>

#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/formats/verdict_json.hpp>
#include <gossipref/traces/replay.hpp>
#include <gossipref/traces/trace_reader.hpp>
#include <gossipref/traces/wire_ids.hpp>

#include "commands/commands.hpp"
#include "options/method_options.hpp"
#include "options/scope.hpp"
#include "output/report_text.hpp"
#include "output/verdict_text.hpp"

namespace gossip::cli {
namespace {

std::string clusters_text(const ReplayResult& result, const LiveRun& again) {
  std::string text = fmt::format("\nclusters after step {}:\n{}", again.record().number,
                                 describe_clusters(again.record().states));
  if (result.traced_states.size() > 0)
    text += "\nbut in the trace:\n" + describe_clusters(result.traced_states);
  return text + "\n";
}

// Empty if the replay stopped before the new run had a verdict.
std::optional<Report> report_of_replay(const LiveRun& again, std::optional<StepNumber> until) {
  Report report = again.report();
  if (until && (report.violations.empty() || report.violations.front().step > *until))
    return std::nullopt;
  return report;
}

std::string replay_text(const Run& trace, const LiveRun& again, const std::string& engine,
                        const ReplayResult& result, const std::optional<Report>& report) {
  const std::string caveats = describe(result.caveats);
  if (result.difference)
    return caveats + describe(*result.difference, {"trace", engine}) + "verdict: DIFFERENT.\n";
  std::string text = fmt::format("The trace equals the new run in {} of {}, at the level '{}'.\n{}",
                                 result.steps, counted(trace.scenario().steps.size(), "step"),
                                 name_of(std::min(trace.level(), again.level())), caveats);
  if (!report) return text;
  for (const Violation& violation : report->violations) text += describe(violation);
  return text + describe_miss_place(*report, {}) +
         verdict_text(trace.scenario(), *report, {.level = again.checked()});
}

Exit replay_trace(const Arguments& arguments) {
  Method method = method_from(arguments);
  const std::string engine = name_in(kEngineNames, method.engine);
  const std::unique_ptr<Run> trace = read_trace(TextInput::open(arguments.text("TRACE")));
  require_replayable(*trace);
  const Scenario& scenario = trace->scenario();
  const std::optional<StepNumber> until =
      arguments.whole_if_given("--until", 0, scenario.steps.size());
  method.level = until ? Level::kStates : std::min(trace->level(), Level::kStates);
  const RunRequest request{scenario};
  require_runnable(request, method);
  say(notes_on_scenario(arguments, request, Purpose::kRun));
  const auto again = start_run(request, method);
  ProgressBar bar("replaying");
  const ReplayResult result = replay(*trace, *again, until, bar.callback());
  bar.erase();

  const bool is_json = arguments.has("--json");
  if (!is_json) print(title_of(scenario) + "\n" + (until ? clusters_text(result, *again) : ""));
  if (result.damage && !result.difference) throw InputError(*result.damage);
  std::optional<Report> report = report_of_replay(*again, until);
  if (report && !result.difference) locate_overload(request, method, *report);
  print(is_json ? write_replay(*trace, *again, engine, result, report)
                : replay_text(*trace, *again, engine, result, report));
  if (result.difference) return Exit::kBroken;
  return report ? exit_for(report->verdict()) : Exit::kHeld;
}

}  // namespace

Command replay_command() {
  std::vector<Option> options{{"TRACE", "", "a trace file, or - for standard input"},
                              {"--until", "STEP", "stop after this step, and print the clusters"}};
  for (Option& option : engine_options()) options.push_back(std::move(option));
  options.push_back({"--json", "", "print the verdict as JSON"});
  return {
      "replay",     "Run a trace's scenario again, and name the first difference",
      options,      {"replay run.jsonl", "replay run.jsonl --until 3"},
      replay_trace, "0 the same run; 1 the runs differ, or a rule broke; 3 both miss their goal"};
}

}  // namespace gossip::cli
