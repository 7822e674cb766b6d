#include <fmt/format.h>

#include <gossipref/arena/node_run.hpp>
#include <gossipref/experiments/plan_name.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/comparison_figures.hpp>
#include <gossipref/support/files/destination.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/start_failure.hpp>
#include <gossipref/support/status/activity.hpp>
#include <gossipref/traces/formats/fault_text.hpp>
#include <gossipref/traces/trace_writer.hpp>

#include "commands/commands.hpp"
#include "options/fault_options.hpp"
#include "options/method_options.hpp"
#include "options/program_options.hpp"
#include "options/scope.hpp"
#include "options/setting_options.hpp"
#include "output/report_text.hpp"
#include "output/verdict_text.hpp"

namespace gossip::cli {
namespace {

void refuse_edited_scenario(const Arguments& arguments, const RunRequest& request) {
  if (!arguments.has("--plan-id")) return;
  const std::string& path = arguments.text("--scenario");
  if (!request.hosting &&
      experiments::name_of_scenario(request.scenario) == arguments.text("--plan-id"))
    return;
  throw InputError(fmt::format(
      "{} is not the scenario that made the rows of {}; undo the edit, or leave --plan-id out",
      printable(path), quote(arguments.text("--plan-id"))));
}

// Empty if the option is not given.
std::string output_path(const Arguments& arguments, const std::string& option) {
  std::string path = arguments.output_if_given(option);
  if (path.empty()) return "";
  for (const char* input : {"--scenario", "--failed"}) {
    if (arguments.has(input)) refuse_to_overwrite(arguments.text(input), path);
  }
  refuse_to_overwrite_program(arguments, path);
  return path;
}

void refuse_one_place_for(const std::string& trace, const std::string& log) {
  if (trace.empty() || log.empty()) return;
  const auto real = [](const std::string& path) {
    std::error_code ignored;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(Destination(path).file()),
                                             ignored);
  };
  if (Destination(trace).is_file() ? real(trace) == real(log)
                                   : takes_standard_output(trace) && takes_standard_output(log))
    throw InputError("--trace and --log name the same place; give each its own");
}

void follow(LiveRun& live, const std::string& trace, Level level) {
  ProgressBar bar("running");
  ProgressCallback progress = bar.counting("step");
  if (const auto* nodes = dynamic_cast<const arena::NodeRun*>(&live)) {
    // Nobody knows how many rounds node programs will take.
    progress = [&, nodes](std::uint64_t round, std::uint64_t most) {
      const Census census = nodes->census();
      bar.update_with(census.informed, census.alive,
                      fmt::format("the share informed by round {} of at most {}", round, most));
    };
  }
  if (!trace.empty()) return save_trace(live, level, trace, progress);
  while (live.advance()) progress(live.record().number, most_steps(live));
}

// Saves a trace first, unless there is one to read again.
std::string how_to_replay(const RunRequest& request, Method method, std::string trace,
                          StepNumber until) {
  method.level = Level::kSteps;
  if (!Destination(trace).is_file() || takes_standard_output(trace))
    trace = save_failure(*start_run(request, method));
  return fmt::format("replay: {} replay {} --until {}\n", own_name(), shell_word(trace), until);
}

// Where they are, in whole lines.
std::string save_lines(const arena::Remarks& remarks, bool has_log) {
  const std::string errors = has_log ? "" : remarks.errors;
  if (remarks.lines.empty() && errors.empty()) return "";
  const std::string folder = evidence_path(".", "");
  make_folder(folder);
  std::string text;
  const auto save = [&](const char* name, const std::string& content, const char* what) {
    if (content.empty()) return;
    write_file(folder + name, content);
    text += fmt::format("saved: {}{}, {}\n", printable(folder), name, what);
  };
  save("/lines.jsonl", remarks.lines, "all that the nodes named were sent");
  save("/errors.txt", errors, "the first and the last 32 KiB of the program's standard error");
  return text;
}

std::string keep_evidence_of(const RunRequest& request, const Method& method,
                             const Outcome& outcome, const std::string& trace) try {
  if (outcome.report.verdict() == Verdict::kHeld) return "";
  if (outcome.engine == EngineKind::kArena)
    return save_lines(outcome.remarks, method.program.log != nullptr);
  if (outcome.report.violations.empty()) return "";
  return how_to_replay(request, method, trace, outcome.report.violations.front().step);
} catch (const InputError& error) {
  return fmt::format("not saved: {}\n", error.what());
}

// A verdict on a fault that never came says nothing of it.
std::string note_on_late_faults(const Hosting& hosting, Round rounds) {
  if (!hosting.faults) return "";
  Round latest = hosting.faults->single.empty() ? 0 : hosting.faults->single.rbegin()->round;
  for (const FaultKind& kind : kFaultKinds) {
    if (const auto& fault = hosting.faults->seeded.*kind.member)
      latest = std::max(latest, fault->first);
  }
  if (latest <= std::max<Round>(rounds, 1)) return "";
  return fmt::format("note: the run ended after round {}, before the fault in round {}\n", rounds,
                     latest);
}

Exit run(const Arguments& arguments) {
  const std::string trace = output_path(arguments, "--trace");
  const std::string log = output_path(arguments, "--log");
  if (trace.empty() && arguments.has("--level"))
    throw InputError("--level is that of a trace; add --trace FILE");
  refuse_one_place_for(trace, log);
  const Chosen chosen = arguments.has("--scenario") ? run_from_file(arguments)
                                                    : run_from(protocol_from(arguments), arguments);
  const RunRequest& request = chosen.request;
  refuse_edited_scenario(arguments, request);
  Method method = method_from(arguments);
  if (request.hosting && method.engine == EngineKind::kFast)
    throw InputError(
        request.played
            ? "the fast engine knows no faults; leave --engine out"
            : "the fast engine runs plans, and a node program has none; leave --engine out");
  method.is_traced = !trace.empty();
  if (method.is_traced) method.level = trace_level(arguments, method.engine);
  require_runnable(request, method);
  std::optional<OutputFile> log_file;
  if (!log.empty() && arguments.has("COMMAND")) {
    require_startable(arguments.text("COMMAND"));  // Before an older log is emptied.
    log_file.emplace(log, OutputFile::Shown::kAtOnce);
    method.program.log = [&](std::string_view text) { log_file->write(text); };
  }
  say(chosen.notes);

  std::future<ComparisonFigures> comparison =
      start_comparison(request, method, chosen.failed_share);
  Outcome outcome =
      make_run(request, method, [&](LiveRun& live) { follow(live, trace, method.level); });
  locate_overload(request, method, outcome.report);
  add_likely_cause(request, method, outcome);
  if (outcome.engine == EngineKind::kArena) {
    note_activity("running push-pull and the lower bound on the same contacts");
    outcome.comparison = comparison.get();
    if (outcome.report.crashed > 0) outcome.comparison.least_rounds.reset();
    say(notes_on_push_pull(arguments) +
        note_on_late_faults(*request.hosting, outcome.report.rounds));
  }
  // First, since printing to a pipe that nobody reads ends the program.
  const std::string evidence = keep_evidence_of(request, method, outcome, trace);
  print_beside(takes_standard_output(log) ? log : trace,
               arguments.has("--json")
                   ? write_outcome(request, outcome)
                   : report_text(request, outcome, log, arguments.has("--scenario")));
  say(evidence);
  return exit_for(outcome.report.verdict());
}

}  // namespace

Command run_command() {
  const Option plan_id{"--plan-id", "ID",
                       "refuse the scenario unless a sweep gives it this plan_id"};
  const Option log{"--log", "FILE", "keep all that COMMAND writes to standard error, as it comes",
                   Option::Takes::kPath};
  const Option json{"--json", "", "print the report as JSON"};
  return {"run",
          "Run an algorithm, a scenario or your own node program, and check every step",
          setting_options() + options_of_faults() + std::vector{scenario_option("run"), plan_id} +
              running_options() + std::vector{log, json} + program_options(),
          {"run cluster2 --n 65536", "run cluster1 --n 2^12 --fail 0.1 --seed 7 --json",
           "run cluster-push-pull --n 2^14 --delta 256", "run cluster2 --n 200 --trace run.jsonl",
           "run --n 1024 -- python3 examples/python/push_pull.py",
           "run thrift --n 4096 --loss 0.05 --crash 0.1@3-8",
           "run --scenario scenario.json --trace - --level states"},
          run,
          "0 all held; 1 a rule broke; 3 none broke, but the run missed its goal"};
}

}  // namespace gossip::cli
