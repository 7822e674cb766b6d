#include <fmt/format.h>

#include <gossipref/properties/fuzz.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/table.hpp>

#include "commands/commands.hpp"
#include "options/program_options.hpp"

namespace gossip::cli {
namespace {

std::vector<Option> protocol_fuzz_options() {
  std::vector<Option> of_programs = program_options();
  of_programs.front().help =
      "the rounds that a run may take after its last fault (default: up to 100000)";
  return std::vector<Option>{
             {"--max-n", "N", "the largest network for a protocol (default 64)"},
             {"--capacity", "K", "in every case, at most K of a round's calls to a node arrive"},
             {"--delta", "D", "fail a node program if a node gets more than D calls in a round"},
             {"--json", "", "print the verdict on a protocol or on saved cases as JSON"},
             {"--junit", "FILE", "also write it for a CI server", Option::Takes::kPath}} +
         of_programs;
}

FuzzResult fuzz_as_asked(const Arguments& arguments) {
  FuzzOptions options{.seed = arguments.seed()};
  if (const auto seconds = arguments.whole_if_given("--seconds", 1, 1'000'000'000)) {
    options.time = std::chrono::seconds(*seconds);
    options.cases = ~std::uint64_t{0};
  }
  options.cases = arguments.whole_if_given("--cases", 1, ~std::uint64_t{0}).value_or(options.cases);
  ProgressBar bar("fuzzing");
  options.before_shrinking = [&](const Counterexample& found) {
    bar.erase();
    say(save_and_describe(found) + "note: now shrinking that case\n");
  };
  return fuzz(options, reference_engine, bar.callback());
}

Exit run_fuzz(const Arguments& arguments) {
  if (arguments.has("--scenario")) return fuzz_saved_cases(arguments);
  if (arguments.has("--repeat")) throw InputError("--repeat is for saved cases; add --scenario");
  if (arguments.has("ALGORITHM") || arguments.has("COMMAND")) return fuzz_a_protocol(arguments);
  for (const Option& option : protocol_fuzz_options()) {
    if (arguments.has(option.name))
      throw InputError(option.name + " is for a protocol; name one, or give a command after --");
  }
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
  return {
      "fuzz",
      "Try a protocol under random faults, or without one the reference on random scenarios",
      std::vector<Option>{
          {"ALGORITHM", "", "any of run's but median-counter"},
          {"--cases", "K",
           "stop after this many cases (default 300 for a protocol, and else 1000)"},
          {"--seconds", "T", "stop after this long, and at no default number of cases"},
          {"--seed", "S", "decides the cases (default 1)"},
          {"--scenario", "PATH", "judge this saved case instead, or every *.json in this folder",
           Option::Takes::kPath},
          {"--repeat", "K", "run each saved case K times, to hunt a race"}} +
          protocol_fuzz_options(),
      {"fuzz -- python3 node.py", "fuzz --scenario gossipref-failure -- python3 node.py",
       "fuzz cluster2", "fuzz --cases 2000", "fuzz --seconds 60 --seed 7"},
      run_fuzz,
      "0 nothing was found; 1 a rule or a law broke;\n3 the protocol left a survivor uninformed, "
      "never stopped, or passed --delta; or some kind of fault had yet to strike"};
}

}  // namespace gossip::cli
