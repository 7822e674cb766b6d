#include <fmt/format.h>

#include <gossipref/arena/protocols/protocols.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/files/destination.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/report_json.hpp>
#include <gossipref/traces/scenario_file.hpp>
#include <gossipref/traces/trace_writer.hpp>

#include "arena_options.hpp"
#include "arena_run.hpp"
#include "commands.hpp"
#include "engine_options.hpp"
#include "report_text.hpp"
#include "scenario_options.hpp"

namespace gossip::cli {
namespace {

Chosen scenario_to_run(const Arguments& arguments) {
  if (!arguments.has("--scenario")) return scenario_from(arguments);
  for (const Option& option : scenario_options())
    arguments.forbid_together(option.name, "--scenario");
  return {read_scenario(TextInput::open(arguments.text("--scenario")))};
}

// Empty if there is to be no trace.
std::string trace_path(const Arguments& arguments) {
  if (!arguments.has("--trace")) {
    if (arguments.has("--level")) throw InputError("--level is that of a trace; add --trace FILE");
    return "";
  }
  std::string path = arguments.output_if_given("--trace");
  for (const char* input : {"--scenario", "--failed"}) {
    if (arguments.has(input)) refuse_to_overwrite(arguments.text(input), path);
  }
  refuse_to_overwrite_program(arguments, path);
  return path;
}

Report finish(LiveRun& live, const std::string& trace, Level level) {
  ProgressBar bar("running");
  const ProgressCallback progress = bar.counting("step");
  if (trace.empty()) {
    for (std::uint64_t done = 1; live.advance(); ++done)
      progress(done, live.scenario().steps.size());
  } else {
    save_trace(live, level, trace, progress);
  }
  return live.report();
}

// Saves a trace first, unless there is one to read again.
std::string how_to_replay(const Arguments& arguments, const Scenario& scenario, std::string trace,
                          StepNumber until) {
  try {
    if (!Destination(trace).is_file() || takes_standard_output(trace))
      trace = save_failure(*start_run(arguments, scenario, Level::kSteps));
    return fmt::format("replay: {} replay {} --until {}\n", own_name(), shell_word(trace), until);
  } catch (const InputError& error) {
    return fmt::format("not saved: {}\n", error.what());
  }
}

Exit run(const Arguments& arguments) {
  const std::string_view engine = engine_name(arguments);
  const std::string trace = trace_path(arguments);
  const bool is_own_protocol =
      arguments.has("ALGORITHM") && arena::protocol_named(arguments.text("ALGORITHM")) != nullptr;
  refuse_idle_arena_options(arguments, is_own_protocol);
  if (is_own_protocol || arguments.has("COMMAND")) return run_in_arena(arguments, trace);
  const Level level = trace.empty() ? Level::kSteps : trace_level(arguments);
  const auto [scenario, warning] = scenario_to_run(arguments);
  std::unique_ptr<LiveRun> live = start_run(arguments, scenario, level);
  say(warning);
  const Level checked = live->checked();
  const Report report = finish(*live, trace, level);
  live.reset();

  print_beside(trace, (arguments.has("--json") ? write_report : report_text)(scenario, report,
                                                                             engine, checked));
  if (!report.violations.empty())
    say(how_to_replay(arguments, scenario, trace, report.violations.front().step));
  return exit_for(report.verdict());
}

}  // namespace

Command run_command() {
  std::vector<Option> options = scenario_options();
  options.push_back(
      {"--scenario", "FILE", "run this scenario instead of all the above; - is standard input"});
  for (Option& option : running_options()) options.push_back(std::move(option));
  options.push_back({"--json", "", "print the report as JSON"});
  for (Option& option : arena_options()) options.push_back(std::move(option));
  return {"run",
          "Run an algorithm, a scenario or your own node program, and check every step",
          options,
          {"run cluster2 --n 65536", "run cluster1 --n 2^12 --fail 0.1 --seed 7 --json",
           "run cluster-push-pull --n 2^14 --delta 256", "run cluster2 --n 200 --trace run.jsonl",
           "run --n 1024 -- python3 examples/python/push_pull.py",
           "run --scenario scenario.json --trace - --level states"},
          run};
}

}  // namespace gossip::cli
