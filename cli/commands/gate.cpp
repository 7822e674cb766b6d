#include <fmt/format.h>

#include <filesystem>
#include <gossipref/experiments/gate/gate.hpp>
#include <gossipref/experiments/sweep_file.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>

#include "commands/commands.hpp"
#include "output/junit_file.hpp"

namespace gossip::cli {
namespace {

experiments::Results sweeps_in(const std::vector<std::string>& paths) {
  experiments::Results results = read_results(paths, experiments::BadRows::kEndTheReading);
  if (results.unusable.count > 0)
    throw InputError(results.unusable.named.front() + "; sweep again");
  if (results.missing_shards) say(fmt::format("warning: {}\n", *results.missing_shards));
  return results;
}

experiments::Demands demands_from(const Arguments& arguments) {
  const auto number = [&](const char* name, std::uint64_t most) -> std::optional<Fraction> {
    if (!arguments.has(name)) return std::nullopt;
    const std::optional<Fraction> value = read_number(arguments.text(name));
    if (value && value->numerator <= Wide{most} * value->denominator) return value;
    throw InputError(
        fmt::format("{} {} is not a number from 0 to {}", name, quote(arguments.text(name)), most));
  };
  const auto whole = [&](const char* name) { return arguments.whole_if_given(name, 0, kMaxNodes); };
  experiments::Demands demands{{number("--max-misses", 1), whole("--max-rounds"),
                                number("--max-calls", kMaxSteps), whole("--max-fan-in"),
                                number("--max-bits", UINT64_MAX), whole("--max-stop")}};
  if (const std::optional<Fraction> share = number("--tolerance", 1)) {
    demands.tolerance =
        static_cast<double>(share->numerator) / static_cast<double>(share->denominator);
  }
  std::vector<std::string_view> names;
  for (const experiments::Metric& metric : experiments::metrics()) names.push_back(metric.name);
  for (const std::string& list : arguments.all("--compare")) {
    for (const std::string_view name : split(list, ","))
      demands.requested.insert(names[choose("figure", trim(name), names)]);
  }
  for (const char* name : {"--tolerance", "--compare"}) {
    if (arguments.has(name) && !arguments.has("--baseline"))
      throw InputError(fmt::format("{} needs --baseline", name));
  }
  return demands;
}

std::vector<std::string> unfinished_among(const std::vector<std::string>& paths) {
  std::vector<std::string> marks;
  for (const std::string& path : paths) {
    std::error_code ignored;
    const std::string mark = experiments::unfinished_path(path);
    if (path != "-" && std::filesystem::exists(mark, ignored)) marks.push_back(mark);
  }
  return marks;
}

// Whether the files have a run of the same setting and seed. A pipe cannot be read twice.
bool overlaps(const std::string& path, const std::string& other_path) {
  for (const std::string& each : {path, other_path}) {
    std::error_code ignored;
    if (each == "-" || !std::filesystem::is_regular_file(each, ignored)) return false;
  }
  const experiments::Results one = experiments::read_results({path});
  const experiments::Results other = experiments::read_results({other_path});
  const auto others = other.all_samples();
  for (const auto& [setting, sample] : one.all_samples()) {
    for (const auto& [seed, row] : sample->runs) {
      if (others.contains(setting) && others.at(setting)->runs.contains(seed)) return true;
    }
  }
  return false;
}

Exit run_gate(const Arguments& arguments) {
  using namespace experiments;
  arguments.require("RUNS");  // First, since in `--junit $UNSET runs.csv` there is none.
  JunitFile junit("gate", arguments);
  Demands demands;
  Results runs;
  Results baseline;
  const GateResult result = junit.await([&] {
    demands = demands_from(arguments);
    std::vector<std::string> paths = arguments.all("RUNS");
    std::vector<std::string> earlier_paths = arguments.all("--baseline");
    // The shards of a sweep share no run, so in `part1 --baseline old part2` both parts are RUNS.
    for (const std::string& path : arguments.all("--baseline..."))
      (overlaps(path, earlier_paths.front()) ? paths : earlier_paths).push_back(path);
    // Before the rows are read, since a sweep may end meanwhile.
    const Unfinished unfinished{unfinished_among(paths), unfinished_among(earlier_paths)};
    baseline = sweeps_in(earlier_paths);
    runs = sweeps_in(paths);
    return gate(runs, arguments.has("--baseline") ? &baseline : nullptr, demands, unfinished,
                own_name());
  });
  constexpr std::array kExits{Exit::kHeld, Exit::kMissed, Exit::kBroken};
  return junit.deliver(kExits.at(static_cast<std::size_t>(verdict_of(result))),
                       junit_document("gate", gate_cases(result)),
                       arguments.has("--json") ? gate_json(result) : gate_text(result, demands));
}

}  // namespace

Command gate_command() {
  return {
      "gate",
      "Fail a build whose protocol has become slower, costlier or less reliable",
      {{"RUNS", "", "the CSV of a sweep, or of each of its shards", Option::Takes::kMany},
       {"--baseline", "CSV",
        "an earlier sweep, which no setting may be worse than; after RUNS, also its shards",
        Option::Takes::kPaths},
       {"--tolerance", "SHARE", "pass only if the runs show that no mean is worse by more"},
       {"--compare", "LIST", "also compare some of fan-in, bits and stop", Option::Takes::kMany},
       {"--max-misses", "SHARE", "of each setting's runs"},
       {"--max-rounds", "R", "the 99th percentile of each setting's rounds to inform"},
       {"--max-stop", "R", "the same of the rounds until all nodes are done"},
       {"--max-calls", "C", "the mean calls a node of each setting"},
       {"--max-bits", "B", "the mean bits a node of each setting"},
       {"--max-fan-in", "K", "the most calls at one node in a round, in any run"},
       {"--json", "", "print the verdict as JSON"},
       {"--junit", "FILE", "also write it for a CI server", Option::Takes::kPath}},
      {"gate runs.csv --baseline baseline.csv",
       "gate runs.csv --baseline baseline.csv --tolerance 5% --compare fan-in",
       "gate runs.csv --max-misses 0 --max-rounds 20 --max-calls 5"},
      run_gate,
      "0 PASS; 1 FAIL; 3 UNDECIDED"};
}

}  // namespace gossip::cli
