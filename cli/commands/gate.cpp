#include <fmt/format.h>

#include <gossipref/experiments/gate/gate.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>

#include "commands/commands.hpp"
#include "output/junit_file.hpp"

namespace gossip::cli {
namespace {

experiments::Results sweeps_in(const std::vector<std::string>& paths) {
  experiments::Results results = read_results(paths, experiments::BadRows::kEndTheReading);
  if (results.faults.count > 0) throw InputError(results.faults.named.front() + "; sweep again");
  if (results.missing_shards) say(fmt::format("warning: {}\n", *results.missing_shards));
  return results;
}

experiments::Budgets budgets_from(const Arguments& arguments) {
  const auto number = [&](const char* name, std::uint64_t most) -> std::optional<Fraction> {
    if (!arguments.has(name)) return std::nullopt;
    const std::optional<Fraction> value = read_number(arguments.text(name));
    if (value && value->numerator <= Wide{most} * value->denominator) return value;
    throw InputError(
        fmt::format("{} {} is not a number from 0 to {}", name, quote(arguments.text(name)), most));
  };
  return {number("--max-misses", 1), arguments.whole_if_given("--max-rounds", 0, kMaxNodes),
          number("--max-calls", kMaxSteps)};
}

Exit run_gate(const Arguments& arguments) {
  using namespace experiments;
  static_cast<void>(
      arguments.text("RUNS"));  // First, since in `--junit $UNSET runs.csv` there is none.
  JunitFile junit("gate", arguments);
  const GateResult result = junit.await([&] {
    const Budgets budgets = budgets_from(arguments);
    std::optional<Results> baseline;
    if (arguments.has("--baseline")) baseline = sweeps_in(arguments.all("--baseline"));
    return gate(sweeps_in(arguments.all("RUNS")), baseline, budgets);
  });
  return junit.deliver(has_passed(result) ? Exit::kHeld : Exit::kBroken,
                       junit_document("gate", gate_cases(result)),
                       arguments.has("--json") ? gate_json(result) : gate_text(result));
}

}  // namespace

Command gate_command() {
  return {"gate",
          "Fail a build whose protocol has become slower, costlier or less reliable",
          {{"RUNS", "", "the CSV of a sweep, or of each of its shards", Option::Takes::kMany},
           {"--baseline", "CSV", "an earlier sweep, which no setting may be worse than",
            Option::Takes::kPath},
           {"--max-misses", "SHARE", "of each setting's runs"},
           {"--max-rounds", "R", "the 99th percentile of each setting's rounds to inform"},
           {"--max-calls", "C", "the mean calls a node of each setting"},
           {"--json", "", "print the verdict as JSON"},
           {"--junit", "FILE", "also write it for a CI server", Option::Takes::kPath}},
          {"gate runs.csv --baseline baseline.csv",
           "gate runs.csv --max-misses 0 --max-rounds 20 --max-calls 5"},
          run_gate,
          "0 PASS; 1 FAIL"};
}

}  // namespace gossip::cli
