#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <gossipref/experiments/grid.hpp>
#include <gossipref/experiments/sweep.hpp>
#include <gossipref/experiments/sweep_file.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/plan_warning.hpp>
#include <gossipref/support/files/destination.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/scenario_file.hpp>
#include <map>

#include "commands/commands.hpp"
#include "options/fault_options.hpp"
#include "options/method_options.hpp"
#include "options/program_options.hpp"
#include "options/scope.hpp"
#include "options/setting_options.hpp"

namespace gossip::cli {
namespace {

std::vector<Protocol> protocols_from(const Arguments& arguments,
                                     const experiments::NamedFiles& files) {
  std::vector<Protocol> protocols;
  if (arguments.has("COMMAND")) {
    protocols.push_back(Protocol::labelled(label_from(arguments, files)));
  } else {
    arguments.require("ALGORITHM");
  }
  for (const std::string& listed : arguments.all("ALGORITHM")) {
    for (const std::string_view name : split(listed, ","))
      protocols.push_back(protocol_named(name));
  }
  if (arguments.has("COMMAND") &&
      std::any_of(protocols.begin(), protocols.end(), std::mem_fn(&Protocol::users_class)))
    throw InputError(
        "a sweep takes a command or the class that is built in; sweep twice into one file");
  return protocols;
}

experiments::Grid grid_from(const Arguments& arguments, const experiments::NamedFiles& files) {
  const auto wholes = [&](const std::string& name, std::uint64_t least, std::uint64_t most) {
    return arguments.has(name) ? parse_size_list(arguments.text(name), name, least, most)
                               : std::vector<std::uint64_t>();
  };
  const auto items = [&](const std::string& name) {
    return arguments.has(name) ? split(arguments.text(name), ",") : std::vector<std::string_view>();
  };
  experiments::Grid grid{.protocols = protocols_from(arguments, files),
                         .sizes = parse_size_list(arguments.text("--n"), "--n", 1, kMaxNodes),
                         .rumor_bits = wholes("--rumor-bits", 1, kMaxRumorBits),
                         .deltas = wholes("--delta", 0, kMaxPlannedNodes),
                         .max_pulls = wholes("--max-pulls", 0, kMaxSteps),
                         .max_rounds = max_rounds_from(arguments),
                         .hides_n = arguments.has("--hide-n"),
                         .faults = fault_lists_from(arguments)};
  for (const std::string_view share : items("--fail"))
    grid.failed_shares.push_back(parse_share(share, "--fail"));
  for (const std::string_view share : items("--tolerate"))
    grid.tolerated_shares.push_back(parse_share(share, "--tolerate"));
  for (const std::string_view name : items("--profile"))
    grid.profiles.push_back(static_cast<Profile>(choose("--profile", name, kProfileNames)));
  return grid;
}

// As its rows name it.
std::string scenario_path_from(const Arguments& arguments) {
  refuse_settings_beside_scenario(arguments);
  for (const Option& option : program_options())
    arguments.forbid_together(option.name, "--scenario");
  const std::string& path = arguments.text("--scenario");
  std::error_code ignored;
  if (!Destination(path).is_file() && !std::filesystem::is_directory(path, ignored))
    throw InputError("the rows name their scenario's file, and a stream has none; save it first");
  const bool has_idle_dot = path.starts_with("./") && path.find_first_not_of("-/", 2) == 2;
  return path.substr(has_idle_dot ? 2 : 0);
}

// One line for each cause, as a sweep may have thousands of settings.
void warn_of_misses(const std::vector<Setting>& settings) {
  std::map<std::string, std::vector<const Setting*>> by_warning;
  for (const Setting& setting : settings) {
    if (const auto warning = plan_warning(setting)) by_warning[*warning].push_back(&setting);
  }
  for (const auto& [warning, those] : by_warning) {
    const std::string others =
        those.size() > 1 ? fmt::format(", and {} more,", those.size() - 1) : "";
    say(fmt::format("warning: {}{} {}\n", experiments::run_arguments(*those.front()), others,
                    warning));
  }
}

void remark_on_programs(const experiments::SweepOutcome& outcome) {
  say(outcome.violations_text);
  if (outcome.skipped > 0)
    say(fmt::format("runs of the program left out after it broke a rule: {}\n", outcome.skipped));
  if (outcome.cut > 0)
    say(fmt::format("runs cut before all nodes were done: {}; see --max-rounds\n", outcome.cut));
  if (outcome.unchecked > 0) {
    say(fmt::format(
        "runs whose locality went unchecked, since the program does not repeat itself: {}; draw "
        "each node's coins from its own seed, or use --isolate\n",
        outcome.unchecked));
  }
}

Exit sweep(const Arguments& arguments) {
  using namespace experiments;
  std::string notes;
  Expansion expansion;
  std::optional<Scenario> scenario;
  if (arguments.has("--scenario")) {
    const std::string file = scenario_path_from(arguments);
    scenario = read_scenario(TextInput::open(file));
    expansion.settings = {setting_of(*scenario, file)};
    if (!scenario->contacts.empty() || !scenario->heads.empty() || !scenario->prefers.empty())
      notes =
          "note: the contacts, coins and picks that are spelled out are the same on every seed\n";
  } else {
    const Grid grid = grid_from(arguments, files_named_by(arguments.all("COMMAND")));
    notes = notes_on_scope(arguments, grid.protocols, Purpose::kSweep);
    expansion = expand(grid);
  }
  Sweep work{.settings = expansion.settings,
             .first_seed = arguments.seed(),
             .seeds = arguments.whole("--seeds", 1, kMaxRuns * kMaxShards),
             .method = method_from(arguments, EngineKind::kFast),
             .scenario = std::move(scenario)};
  if (!work.method.is_checked && work.method.engine == EngineKind::kReference) {
    // A row's engine says what was checked.
    work.method.engine = EngineKind::kFast;
    work.method.measure_fan_in = true;
    notes +=
        "note: with --no-check the fast engine stands in for the reference, with the same "
        "figures\n";
  }
  std::string path = arguments.text("--output");
  if (arguments.has("--shard")) {
    const bool is_automatic = arguments.text("--shard") == "auto";
    work.shard = is_automatic ? shard_from([](const char* name) { return std::getenv(name); })
                              : parse_shard(arguments.text("--shard"));
    if (is_automatic && Destination(path).is_file()) path = work.shard.own_path(path);
  }

  refuse_to_overwrite_program(arguments, path);
  const auto program =
      std::find_if(work.settings.begin(), work.settings.end(),
                   [](const Setting& each) { return each.protocol.is_external(); });
  if (program != work.settings.end() && program->protocol.is_command()) {
    // A file that the program writes gives it neither its version nor its label.
    work.program_files = files_of_program(work.method, *program);
    work.settings = expand(grid_from(arguments, work.program_files)).settings;
  }
  ProgressBar bar("sweeping");
  std::uint64_t saved = 0;
  const auto progress = [&](std::uint64_t done, std::uint64_t total) {
    bar.update_with(done, total, "with " + counted(++saved, "new row") + " saved");
  };
  const auto before_runs = [&] {
    say(notes);
    warn_of_misses(work.settings);
  };
  const SweepOutcome outcome =
      run_sweep(work, path, progress, before_runs, [&](const std::string& line) {
        bar.erase();
        say(line + "\n");
      });
  bar.erase();
  if (!expansion.out_of_range.empty()) {
    say(fmt::format("settings left out, as n does not allow their delta: {}, such as {}\n",
                    expansion.out_of_range.size(), run_arguments(expansion.out_of_range.front())));
  }
  remark_on_programs(outcome);
  say(outcome.idle_faults.warnings());
  say(fmt::format("{}: runs {} (new {}, already there {}), misses {}, violations {}\n",
                  printable(path), outcome.runs, outcome.runs - outcome.resumed, outcome.resumed,
                  outcome.misses, outcome.violations));
  if (!outcome.first_violation) return Exit::kHeld;
  const std::string ending = arguments.as_typed({"--timeout"}) + " -- " + command_text(arguments);
  say(fmt::format("{} broke; see it with: {}\n", printable(outcome.first_violation->violation),
                  run_command_for(*outcome.first_violation, trim(ending), own_name())));
  return Exit::kBroken;
}

}  // namespace

Command sweep_command() {
  Command command{
      "sweep",
      "Run algorithms over sizes and seeds, or a scenario over seeds, into a CSV that resumes",
      {{"ALGORITHM", "", setting_options().front().help, Option::Takes::kMany},
       {"--n", "LIST", "sizes between commas; 2^10..2^20 doubles from one to the other"},
       {"--seeds", "K", "how many seeds each setting is run on"},
       {"--seed", "S", "the first of them (default 1)"},
       {"--fail", "LIST", "shares of the nodes to fail (default 0)"},
       {"--tolerate", "LIST", "shares of failures to plan for (default: the share that failed)"},
       {"--delta", "LIST",
        "limits on fan-in, for cluster3 and cluster-push-pull, or else for node programs"},
       {"--max-pulls", "LIST", "limits on the rounds of UnclusteredNodesPull"},
       {"--rumor-bits", "LIST", "lengths of the rumor (default: that of an ID)"},
       {"--profile", "LIST", "of practical (default), paper and proved"},
       {"--scenario", "FILE",
        "run this plan instead of all the above but the seeds; its own seed is ignored",
        Option::Takes::kPath},
       {"--engine", "NAME", "fast (default), or reference, which checks every invariant"},
       {"--fan-in", "", "have the fast engine measure fan-in also where there is no delta"},
       no_check_option(),
       threads_option(),
       {"--shard", "I/K|auto", "do part I of K; auto asks MPI or Slurm, and numbers the file"},
       {"-o,--output", "CSV", "the file to create or resume; a miss is a row in it, not an error",
        Option::Takes::kPath}},
      {"sweep cluster1 cluster2 push-pull --n 2^10..2^18 --seeds 20 -o runs.csv",
       "sweep cluster-push-pull --n 2^16 --delta 64..4096 --fail 0,0.1 --seeds 20 -o runs.csv",
       "sweep thrift push-pull --n 1024 --loss 0,0.05,0.2 --seeds 100 -o runs.csv",
       "sweep --scenario plan.json --seeds 400 -o runs.csv",
       "sweep cluster2 --n 2^20 --seeds 100 --shard 1/4 -o part1.csv",
       "sweep push-pull --n 2^8..2^12 --seeds 10 --name mine -o runs.csv -- python3 node.py"},
      sweep,
      "0 no run broke a rule, even if some missed; 1 one did"};
  command.options = command.options + options_of_fault_lists() + program_options();
  return command;
}

}  // namespace gossip::cli
