#include "options/method_options.hpp"

#include <cstdlib>
#include <gossipref/properties/conformance/question.hpp>
#include <gossipref/reference/input_error.hpp>

#include "options/program_options.hpp"

namespace gossip::cli {

std::vector<Option> engine_options() {
  return {
      {"--engine", "NAME", "reference (default), or fast, which checks no states or calls"},
      {"--threads", "K", "for the fast engine and node programs (default: all cores)"},
      {"--fan-in", "", "have the fast engine measure fan-in, which costs a pass of its own"},
  };
}

Option no_check_option() {
  return {"--no-check", "",
          "skip the invariants; for your own program, the test that its nodes share no memory"};
}

std::vector<Option> running_options() {
  return engine_options() +
         std::vector<Option>{
             no_check_option(),
             {"--trace", "FILE",
              "write a trace; with -, to standard output, and the report to standard error",
              Option::Takes::kPath},
             {"--level", "LEVEL",
              "of the trace: steps, states or calls (default: the most that the engine has)"}};
}

EngineKind engine_from(const Arguments& arguments, EngineKind usual) {
  if (!arguments.has("--engine")) return usual;
  // The arena is no choice: it runs every node program, and nothing else.
  return static_cast<EngineKind>(arguments.choice("--engine", std::span(kEngineNames).first(2)));
}

Method method_from(const Arguments& arguments, EngineKind usual) {
  return {.engine = engine_from(arguments, usual),
          .measure_fan_in = arguments.has("--fan-in"),
          .threads = apply_threads(arguments),
          .is_checked = !arguments.has("--no-check"),
          .program = program_from(arguments)};
}

Level trace_level(const Arguments& arguments, EngineKind engine) {
  const Level highest = engine == EngineKind::kFast ? Level::kStates : Level::kCalls;
  const char* invited = std::getenv(kLevelVariable);
  Level level = invited != nullptr && invited == name_of(Level::kSteps) ? Level::kSteps : highest;
  if (arguments.has("--level"))
    level = static_cast<Level>(arguments.choice("--level", kLevelNames));
  if (level > highest)
    throw InputError(
        "the fast engine makes no calls to record; use --level states, or the reference");
  return level;
}

}  // namespace gossip::cli
