#include <fmt/format.h>

#include <gossipref/fast/engine.hpp>
#include <gossipref/properties/conformance/conform.hpp>
#include <gossipref/properties/conformance/evidence.hpp>
#include <gossipref/properties/conformance/node_conform.hpp>
#include <gossipref/properties/conformance/vectors.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/scenario_file.hpp>

#include "commands/commands.hpp"
#include "options/program_options.hpp"
#include "output/evidence.hpp"
#include "output/junit_file.hpp"

namespace gossip::cli {
namespace {

// The mode `exact` holds a large case against the fast engine, once for each job.
void require_room_to_judge(std::uint64_t n, const ConformOptions& options,
                           std::string_view remedy) {
  if (options.mode == Mode::kRules) return require_room_for(n, Level::kCalls, remedy);
  Scenario heaviest{.n = n, .steps = {{step::Seed{{1, 3}}}}};
  for (const Step& kind : every_kind_of_step()) heaviest.steps.push_back({kind});
  require_memory(options.jobs * fast::memory_needed(heaviest, {.measure_fan_in = true}),
                 "judging n = " + spell_size(n), remedy);
}

Mode mode_from(const Arguments& arguments) {
  const auto mode = static_cast<Mode>(arguments.choice("--mode", kModeNames));
  if (!arguments.has("--nodes")) return mode;
  arguments.forbid_together("--vectors", "--nodes");
  if (arguments.has("--mode") && mode == Mode::kExact)
    throw InputError("a node's coins are its own, so --nodes has the mode rules; leave out --mode");
  return Mode::kRules;
}

ConformOptions conform_options(const Arguments& arguments) {
  ConformOptions options{
      .mode = mode_from(arguments),
      .cases = arguments.whole_if_given("--cases", 0, 10'000'000).value_or(kDefaultCases),
      .seed = arguments.seed(),
      .max_n = arguments.whole_if_given("--max-n", 2, kMaxNodes),
      .repeat = arguments.whole_if_given("--repeat", 1, 1'000'000).value_or(1),
      .jobs = arguments.whole_if_given("--jobs", 1, 256).value_or(1)};
  if (const auto seconds = arguments.whole_if_given("--shrink-time", 0, 1'000'000))
    options.time_to_shrink = std::chrono::seconds(*seconds);
  if (arguments.has("--steps")) options.steps = parse_steps(arguments.text("--steps"));
  for (const char* other : {"--cases", "--steps", "--max-n", "--vectors"})
    arguments.forbid_together(other, "--scenario");
  for (const char* other : {"--cases", "--max-n"}) arguments.forbid_together(other, "--vectors");
  if (arguments.has("--scenario")) {
    options.given = {
        Case{"the given scenario", read_scenario(TextInput::open(arguments.text("--scenario")))}};
    require_room_to_judge(options.given->front().scenario.n, options, "use a smaller n");
  }
  if (options.max_n) require_room_to_judge(*options.max_n, options, "lower --max-n or --jobs");
  if (arguments.has("--vectors")) {
    if (options.mode == Mode::kRules)
      throw InputError("vectors hold exact results; leave out --mode rules");
    options.given = read_vectors(arguments.text("--vectors"));
    options.must_cover_steps = true;
  }
  return options;
}

// `folder` becomes that of the failure, if there is one.
ConformResult judge_candidate(const Arguments& arguments, std::string& folder) {
  apply_threads(arguments);
  const std::vector<std::string> command = arguments.all("COMMAND");
  const std::chrono::milliseconds timeout = timeout_from(arguments);
  ConformOptions options = conform_options(arguments);
  if (arguments.has("--threads") && options.mode == Mode::kRules)
    say("note: --threads does not apply to the mode rules\n");
  ProgressBar bar("judging");
  options.before_shrinking = [&](const Trial& trial) {
    folder = save_before_shrinking(bar, [&](const std::string& path) { save_answer(trial, path); });
  };
  if (arguments.has("--nodes"))
    return conform_nodes(command, timeout, options, bar.counting("case"));
  return conform(command_candidate(command, timeout), options, bar.counting("case"));
}

// One process serves case after case, and jobs may share files. So another case may be the cause.
bool needs_whole_run(const Arguments& arguments, const ConformResult& result) {
  return result.failure.value().is_flaky && !arguments.has("--scenario") &&
         (arguments.has("--nodes") || arguments.has("--jobs"));
}

std::string note_on_leftovers(const Arguments& arguments, const ConformResult& result) {
  if (!needs_whole_run(arguments, result)) return "";
  return fmt::format("If only its second half fails, {}.\n",
                     arguments.has("--nodes") ? "a node may keep something from an earlier case, "
                                                "though a start line must begin it anew"
                                              : "the copies of the program may share a file");
}

std::string repeat_command(const Arguments& arguments, const ConformResult& result,
                           const std::string& folder) {
  const auto command_with = [&](const std::string& options) {
    return fmt::format(
        "{} conform {}{} -- {}", own_name(),
        arguments.has("--nodes") ? "--nodes" : "--mode " + name_in(kModeNames, result.mode),
        options, command_text(arguments));
  };
  std::string alone =
      " --scenario " + shell_word(folder + "/scenario.json") + arguments.as_typed({"--timeout"});
  if (result.failure.value().is_flaky)
    alone += fmt::format(" --repeat {}", std::max(kTriesForARace, result.repeat));
  if (!needs_whole_run(arguments, result)) return command_with(alone);
  return command_with(alone) + " && " +
         command_with(arguments.as_typed({"--cases", "--seed", "--steps", "--max-n", "--vectors",
                                          "--repeat", "--jobs", "--timeout"}));
}

struct Evidence {
  std::string folder{};
  std::string repeat{};
  std::string text{};
};

Evidence keep_evidence(const Arguments& arguments, const ConformResult& result,
                       const std::string& folder) {
  if (!result.failure) return {};
  try {
    save_evidence_in(*result.failure, folder);
    const std::string repeat = repeat_command(arguments, result, folder);
    const Answer& answer = result.failure->smallest.answer;
    return {folder, repeat,
            fmt::format(
                "saved:  {0}/ holds scenario.json, candidate.jsonl and reference.jsonl\n"
                "{1}{2}repeat: {3}\n{4}",
                printable(folder),
                answer.errors.empty()
                    ? ""
                    : fmt::format("errors: {}/candidate-errors.txt\n", printable(folder)),
                answer.lines.empty()
                    ? ""
                    : fmt::format("lines:  {}/lines.jsonl is all that the nodes named were sent\n",
                                  printable(folder)),
                repeat, note_on_leftovers(arguments, result))};
  } catch (const std::exception& error) {
    Evidence none{.text = fmt::format("not saved: {}\n", error.what())};
    if (arguments.has("--json")) say(none.text);
    return none;
  }
}

Exit run_conform(const Arguments& arguments) {
  // First, since in `--junit $UNSET ./my-gossip` the file is the program.
  if (!arguments.has("COMMAND"))
    throw InputError(
        "there is no command to judge; give it after --, as in: conform -- ./my-gossip");
  JunitFile junit("conform", arguments);
  std::string folder;
  const ConformResult result = junit.await([&] { return judge_candidate(arguments, folder); });
  // Of the evidence, the JUnit file and the verdict, none is lost because another was not written.
  const Evidence evidence = keep_evidence(arguments, result, folder);
  return junit.deliver(
      result.passed() ? Exit::kHeld : Exit::kBroken, junit_with_evidence(result, evidence.text),
      arguments.has("--json") ? json_report(result, evidence.folder, evidence.repeat)
                              : describe(result, evidence.text));
}

}  // namespace

Command conform_command() {
  return {"conform",
          "Judge another implementation of the paper's steps: one node, or a whole simulator",
          {{"--nodes", "", "COMMAND is a node program, and we are the network; the mode is rules"},
           {"--mode", "MODE",
            "exact (default): the reference's run; rules: own coins, every invariant"},
           {"--cases", "K", fmt::format("how many cases (default {})", kDefaultCases)},
           {"--seed", "S", "decides the cases (default 1)"},
           {"--steps", "LIST",
            "test just these: steps, cluster2 and so on for its steps, paper, or all"},
           {"--max-n", "N", "no case is larger, and some of this size come on top"},
           {"--repeat", "K", "send each case K times, to hunt a race (default 1)"},
           {"--jobs", "K", "run K cases side by side (default 1)"},
           {"--threads", "K", "for working out each large case's answer (default: all cores)"},
           {"--timeout", "SECONDS", "for a small case (default 10); a larger one gets more"},
           {"--shrink-time", "SECONDS", "for shrinking a failing case (default 30)"},
           {"--json", "", "print the verdict as JSON"},
           {"--junit", "FILE", "also write the result as JUnit XML", Option::Takes::kPath},
           {"--scenario", "FILE", "send just this case", Option::Takes::kPath},
           {"--vectors", "FOLDER", "send the cases that 'gossipref vectors' wrote there",
            Option::Takes::kPath},
           {"COMMAND", "", "the candidate and its arguments, run without a shell",
            Option::Takes::kCommand}},
          {"conform --nodes -- python3 examples/python/paper_steps.py",
           "conform -- node examples/javascript/gossip.js",
           "conform --steps seed,recruit -- ./my-gossip",
           "conform --max-n 2^24 --repeat 5 --jobs 4 -- ./my-gossip",
           "conform --mode rules --junit conform.xml -- gossipref run --scenario - --trace -"},
          run_conform,
          "0 PASS; 1 FAIL or INCOMPLETE"};
}

}  // namespace gossip::cli
