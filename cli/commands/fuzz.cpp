#include <fmt/format.h>

#include <gossipref/properties/fuzz.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/table.hpp>
#include <gossipref/traces/scenario_file.hpp>

#include "commands/commands.hpp"

namespace gossip::cli {
namespace {

FuzzResult fuzz_as_asked(const Arguments& arguments) {
  if (arguments.has("--scenario")) {
    for (const char* other : {"--cases", "--seconds", "--seed"})
      arguments.forbid_together(other, "--scenario");
    const Scenario scenario = read_scenario(TextInput::open(arguments.text("--scenario")));
    require_room_for(scenario.n, Level::kCalls, "use a smaller n");
    return {.cases = 1, .counterexample = first_breach(scenario, reference_engine)};
  }
  FuzzOptions options{.seed = arguments.seed()};
  if (const auto seconds = arguments.whole_if_given("--seconds", 1, 1'000'000'000)) {
    options.time = std::chrono::seconds(*seconds);
    options.cases = ~std::uint64_t{0};
  }
  options.cases = arguments.whole_if_given("--cases", 1, ~std::uint64_t{0}).value_or(options.cases);
  ProgressBar bar("fuzzing");
  return fuzz(options, reference_engine, bar.callback());
}

Exit run_fuzz(const Arguments& arguments) {
  const FuzzResult result = fuzz_as_asked(arguments);
  std::vector<TableRow> rows;
  rows.reserve(result.seen.size());
  for (const auto& [thing, count] : result.seen)
    rows.push_back({"  " + thing, std::to_string(count)});
  if (!rows.empty()) print("cases with:\n" + text_table("lr", rows));
  if (result.counterexample) print(save_and_describe(*result.counterexample));
  for (const std::string& thing : result.unreached())
    print(fmt::format("No case had {}.\n", thing));
  print(fmt::format("verdict: {}. {} ran, {}against {} laws.\n", result.passed() ? "OK" : "FAILED",
                    counted(result.cases, "case"), result.cases == 1 ? "" : "each ",
                    all_laws().size()));
  return result.passed() ? Exit::kHeld : Exit::kBroken;
}

}  // namespace

Command fuzz_command() {
  return {"fuzz",
          "Hold the reference to every invariant and law on generated scenarios",
          {{"--cases", "K", "stop after this many cases (default 1000, unless --seconds is given)"},
           {"--seconds", "T", "stop after this long"},
           {"--seed", "S", "decides the cases (default 1)"},
           {"--scenario", "FILE", "apply the laws to this scenario alone", Option::Takes::kPath}},
          {"fuzz --cases 2000", "fuzz --seconds 60 --seed 7"},
          run_fuzz};
}

}  // namespace gossip::cli
