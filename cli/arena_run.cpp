#include "arena_run.hpp"

#include <fmt/format.h>

#include <gossipref/arena/match.hpp>
#include <gossipref/arena/protocols/protocols.hpp>
#include <gossipref/experiments/yardsticks.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/status/activity.hpp>
#include <gossipref/traces/trace_writer.hpp>

#include "arena_options.hpp"
#include "arena_text.hpp"
#include "engine_options.hpp"
#include "report_text.hpp"
#include "scenario_options.hpp"

namespace gossip::cli {
namespace {

void refuse_options_of_plans(const Arguments& arguments) {
  if (arguments.has("ALGORITHM") && arguments.has("COMMAND")) {
    throw InputError(fmt::format("{} cannot go with a command; run one, or sweep both",
                                 quote(arguments.text("ALGORITHM"))));
  }
  for (const char* option : {"--tolerate", "--max-pulls", "--profile", "--scenario"}) {
    if (arguments.has(option))
      throw InputError(
          fmt::format("{} is for a plan, and a node program has none; leave it out", option));
  }
  if (engine_name(arguments) == "fast")
    throw InputError("the fast engine runs plans, and a node program has none; leave --engine out");
  arguments.forbid_together("--assume-n", "--hide-n");
}

arena::Outcome play(const Arguments& arguments, const Scenario& scenario,
                    const arena::Entrant& entrant, const std::string& trace) {
  const Hosting hosting{
      static_cast<Round>(max_rounds_from(arguments).value_or(Hosting().max_rounds)),
      arguments.has("--hide-n"), arguments.whole_if_given("--assume-n", 1, kMaxNodes)};
  const Level level = trace.empty() ? Level::kCalls : trace_level(arguments);
  arena::Match match(scenario, hosting, entrant);
  ProgressBar bar("running");
  const auto progress = [&](std::uint64_t round, std::uint64_t most) {
    // Nobody knows how many rounds it will take.
    bar.update_with(match.census().informed, match.census().alive,
                    fmt::format("the share informed by round {} of at most {}", round, most));
  };
  if (!trace.empty()) save_trace(match, level, trace, progress);
  while (match.advance()) progress(match.record().number, hosting.max_rounds);
  return match.finish();
}

// Where it is, in whole lines.
std::string save_evidence_of(const arena::Remarks& remarks) {
  if (remarks.lines.empty() && remarks.errors.empty()) return "";
  try {
    const std::string folder = evidence_path(".", "");
    make_folder(folder);
    std::string text;
    const auto save = [&](const char* name, const std::string& content, const char* what) {
      if (content.empty()) return;
      write_file(folder + name, content);
      text += fmt::format("saved: {}{}, {}\n", printable(folder), name, what);
    };
    save("/lines.jsonl", remarks.lines, "all that the nodes named were sent");
    save("/errors.txt", remarks.errors, "the program's standard error");
    return text;
  } catch (const InputError& error) {
    return fmt::format("not saved: {}\n", error.what());
  }
}

}  // namespace

Exit run_in_arena(const Arguments& arguments, const std::string& trace) {
  refuse_options_of_plans(arguments);
  const arena::Protocol* ours =
      arguments.has("COMMAND") ? nullptr : arena::protocol_named(arguments.text("ALGORITHM"));
  const unsigned threads = apply_threads(arguments);
  auto [scenario, failed_share] = unplanned_from(arguments);
  scenario.algorithm = ours != nullptr ? std::string(ours->name) : label_from(arguments);
  scenario.goal = Goal::kInformed;
  scenario.delta = arguments.whole_if_given("--delta", 1, kMaxNodes);
  const arena::Outcome outcome =
      play(arguments, scenario, ours != nullptr ? arena::Entrant(*ours) : program_from(arguments),
           trace);

  note_activity("running push-pull and the lower bound on the same contacts");
  const arena::Yardsticks yardsticks = experiments::yardsticks_for(scenario, failed_share, threads);
  const bool is_broken = !outcome.report.violations.empty();
  const std::string evidence = is_broken ? save_evidence_of(outcome.remarks) : "";
  print_beside(
      trace, (arguments.has("--json") ? arena::write_outcome : outcome_text)(outcome, yardsticks));
  say(evidence);
  return exit_for(outcome.report.verdict());
}

}  // namespace gossip::cli
