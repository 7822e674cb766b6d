#include <fmt/format.h>

#include <cstdlib>
#include <gossipref/arena/protocols/protocols.hpp>
#include <gossipref/experiments/grid.hpp>
#include <gossipref/experiments/plan_warning.hpp>
#include <gossipref/experiments/sweep.hpp>
#include <gossipref/experiments/sweep_file.hpp>
#include <gossipref/support/files/destination.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <map>

#include "arena_options.hpp"
#include "commands.hpp"
#include "scenario_options.hpp"

namespace gossip::cli {
namespace {

void add_entrants(const Arguments& arguments, experiments::Grid& grid) {
  const auto add_protocol = [&](std::string name) {
    experiments::Setting& kind =
        grid.protocols.emplace_back(experiments::setting_of_protocol(std::move(name)));
    kind.max_rounds = max_rounds_from(arguments);
    kind.hides_n = arguments.has("--hide-n");
  };
  if (arguments.has("COMMAND")) {
    add_protocol(label_from(arguments));
  } else {
    static_cast<void>(arguments.text("ALGORITHM"));  // Throws if there is none.
  }
  for (const std::string& listed : arguments.all("ALGORITHM")) {
    for (const std::string_view name : split(listed, ",")) {
      if (arena::protocol_named(name) != nullptr) {
        add_protocol(std::string(name));
      } else {
        grid.algorithms.push_back(algorithm_named(name));
      }
    }
  }
  refuse_idle_arena_options(arguments, !grid.protocols.empty());
}

experiments::Grid grid_from(const Arguments& arguments) {
  const auto wholes = [&](const std::string& name, std::uint64_t least, std::uint64_t most) {
    return arguments.has(name) ? parse_size_list(arguments.text(name), name, least, most)
                               : std::vector<std::uint64_t>();
  };
  const auto items = [&](const std::string& name) {
    return arguments.has(name) ? split(arguments.text(name), ",") : std::vector<std::string_view>();
  };
  experiments::Grid grid{.algorithms = {},
                         .sizes = parse_size_list(arguments.text("--n"), "--n", 1, kMaxNodes),
                         .rumor_bits = wholes("--rumor-bits", 1, kMaxRumorBits),
                         .deltas = wholes("--delta", 0, kMaxPlannedNodes),
                         .max_pulls = wholes("--max-pulls", 0, kMaxSteps)};
  add_entrants(arguments, grid);
  for (const std::string_view share : items("--fail"))
    grid.failed_shares.push_back(parse_share(share, "--fail"));
  for (const std::string_view share : items("--tolerate"))
    grid.tolerated_shares.push_back(parse_share(share, "--tolerate"));
  for (const std::string_view name : items("--profile"))
    grid.profiles.push_back(
        static_cast<Profile>(choose("--profile", name, experiments::kProfileNames)));
  return grid;
}

// One line for each cause, as a sweep may have thousands of settings.
void warn_of_misses(const std::vector<experiments::Setting>& settings) {
  std::map<std::string, std::vector<const experiments::Setting*>> by_warning;
  for (const experiments::Setting& setting : settings) {
    if (!setting.protocol.empty()) continue;
    const auto warning =
        experiments::plan_warning(request_for(setting), setting.fail.of(setting.n));
    if (warning) by_warning[*warning].push_back(&setting);
  }
  for (const auto& [warning, those] : by_warning) {
    const std::string others =
        those.size() > 1 ? fmt::format(", and {} more,", those.size() - 1) : "";
    say(fmt::format("warning: {}{} {}\n", run_arguments(*those.front()), others, warning));
  }
}

void remark_on_moved_rows(const experiments::MovedRows& moved, const std::string& path) {
  for (const auto& [count, which] :
       {std::pair{moved.of_other_plans, "that another plan made"},
        std::pair{moved.of_broken_wires, "that broke the wire, and are tried again"}}) {
    if (count == 0) continue;
    say(fmt::format("rows {}: {}, moved to {}\n", which, count,
                    printable(experiments::superseded_path(path))));
  }
}

void remark_on_programs(const experiments::SweepOutcome& outcome) {
  say(outcome.faults);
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
  const Expansion expansion = expand(grid_from(arguments));
  Sweep work{.settings = expansion.settings,
             .first_seed = arguments.seed(),
             .seeds = arguments.whole("--seeds", 1, kMaxRuns * kMaxShards),
             .engine = static_cast<EngineKind>(
                 arguments.choice("--engine", std::span(kEngineNames).first(2))),
             .measure_fan_in = arguments.has("--fan-in"),
             .threads = apply_threads(arguments),
             .program = program_from(arguments)};
  std::string path = arguments.text("--output");
  if (arguments.has("--shard")) {
    const bool is_automatic = arguments.text("--shard") == "auto";
    work.shard = is_automatic ? shard_from([](const char* name) { return std::getenv(name); })
                              : parse_shard(arguments.text("--shard"));
    if (is_automatic && Destination(path).is_file()) path = work.shard.own_path(path);
  }

  refuse_to_overwrite_program(arguments, path);
  ProgressBar bar("sweeping");
  std::uint64_t saved = 0;
  const auto progress = [&](std::uint64_t done, std::uint64_t total) {
    bar.update_with(done, total, "with " + counted(++saved, "new row") + " saved");
  };
  const SweepOutcome outcome = run_sweep(work, path, progress, [&](const MovedRows& moved) {
    warn_of_misses(work.settings);
    remark_on_moved_rows(moved, path);
  });
  bar.erase();
  if (!expansion.out_of_range.empty()) {
    say(fmt::format("settings left out, as n does not allow their delta: {}, such as {}\n",
                    expansion.out_of_range.size(), run_arguments(expansion.out_of_range.front())));
  }
  remark_on_programs(outcome);
  say(fmt::format("{}: runs {} (new {}, already there {}), misses {}, violations {}\n",
                  printable(path), outcome.runs, outcome.runs - outcome.resumed, outcome.resumed,
                  outcome.misses, outcome.violations));
  if (!outcome.first_violation) return Exit::kHeld;
  say(fmt::format("{} broke; see it with: {}\n", printable(outcome.first_violation->violation),
                  run_command_for(*outcome.first_violation, command_text(arguments))));
  return Exit::kBroken;
}

}  // namespace

Command sweep_command() {
  Command command{
      "sweep",
      "Run algorithms over sizes and seeds into a CSV, which resumes where it stopped",
      {{"ALGORITHM", "", scenario_options().front().help, Option::Takes::kMany},
       {"--n", "LIST", "sizes between commas; 2^10..2^20 doubles from one to the other"},
       {"--seeds", "K", "how many seeds each setting is run on"},
       {"--seed", "S", "the first of them (default 1)"},
       {"--fail", "LIST", "shares of the nodes to fail (default 0)"},
       {"--tolerate", "LIST", "shares of failures to plan for (default: the share that failed)"},
       {"--delta", "LIST", "limits on fan-in, for cluster3 and cluster-push-pull"},
       {"--max-pulls", "LIST", "limits on the rounds of UnclusteredNodesPull"},
       {"--rumor-bits", "LIST", "lengths of the rumor (default: that of an ID)"},
       {"--profile", "LIST", "practical (default), paper, or both"},
       {"--engine", "NAME", "fast (default), or reference, which checks every invariant"},
       {"--fan-in", "", "have the fast engine measure fan-in also where there is no delta"},
       threads_option(),
       {"--shard", "I/K|auto", "do part I of K; auto asks MPI or Slurm, and numbers the file"},
       {"-o,--output", "CSV", "the file to create or resume; a miss is a row in it, not an error"}},
      {"sweep cluster1 cluster2 push-pull --n 2^10..2^18 --seeds 20 -o runs.csv",
       "sweep cluster-push-pull --n 2^16 --delta 64..4096 --fail 0,0.1 --seeds 20 -o runs.csv",
       "sweep cluster2 --n 2^20 --seeds 100 --shard 1/4 -o part1.csv",
       "sweep push-pull --n 2^8..2^12 --seeds 10 --name mine -o runs.csv -- python3 node.py"},
      sweep};
  for (Option& option : arena_options()) command.options.push_back(std::move(option));
  return command;
}

}  // namespace gossip::cli
