#include "engine_options.hpp"

#include <cstdlib>
#include <gossipref/properties/conformance/question.hpp>
#include <gossipref/properties/fast_run.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/traces/judged_run.hpp>

namespace gossip::cli {

std::vector<Option> engine_options() {
  return {
      {"--engine", "NAME", "reference (default), or fast, which checks no states or calls"},
      {"--threads", "K", "for the fast engine (default: all cores)"},
      {"--fan-in", "", "have the fast engine measure fan-in, which costs a pass of its own"},
  };
}

std::vector<Option> running_options() {
  std::vector<Option> options = engine_options();
  options.insert(
      options.end(),
      {
          {"--no-check", "", "skip the invariants"},
          {"--trace", "FILE",
           "write a trace; with -, to standard output, and the report to standard error"},
          {"--level", "LEVEL",
           "of the trace: steps, states or calls (default: the most that the engine has)"},
      });
  return options;
}

std::string_view engine_name(const Arguments& arguments) {
  constexpr std::array<std::string_view, 2> kEngines{"reference", "fast"};
  return kEngines.at(arguments.choice("--engine", kEngines));
}

Level trace_level(const Arguments& arguments) {
  const Level highest = engine_name(arguments) == "fast" ? Level::kStates : Level::kCalls;
  const char* invited = std::getenv(kLevelVariable);
  Level level = invited != nullptr && invited == name_of(Level::kSteps) ? Level::kSteps : highest;
  if (arguments.has("--level"))
    level = static_cast<Level>(arguments.choice("--level", kLevelNames));
  if (level > highest)
    throw InputError(
        "the fast engine makes no calls to record; use --level states, or the reference");
  return level;
}

std::unique_ptr<LiveRun> start_run(const Arguments& arguments, const Scenario& scenario,
                                   Level level) {
  const unsigned threads = apply_threads(arguments);
  if (engine_name(arguments) == "fast")
    return start_fast_run(scenario, {threads, arguments.has("--fan-in")}, level);
  return std::make_unique<JudgedRun>(scenario, reference_engine,
                                     arguments.has("--no-check") ? Level::kSteps : Level::kCalls);
}

}  // namespace gossip::cli
