// The fast engine: Cluster2 against the reference and a bare loop, and every algorithm as n grows.
// Takes Google Benchmark's options, such as --benchmark_filter=24.
#include <Random123/philox.h>
#include <fmt/format.h>

#include <array>
#include <bit>
#include <gossipref/fast/big_array.hpp>
#include <gossipref/fast/engine.hpp>
#include <gossipref/reference/plans.hpp>
#include <map>
#include <numeric>

#include "measure_process.hpp"
#include "median_reporter.hpp"

namespace gossip {
namespace {

constexpr std::uint64_t kMiddle = std::uint64_t{1} << 24U;
constexpr std::uint64_t kLarge = std::uint64_t{1} << 28U;

Scenario planned(Algorithm algorithm, std::uint64_t n) {
  PlanRequest request{.algorithm = algorithm, .n = n};
  if (takes_delta(algorithm)) request.delta = 1024;
  return plan(request);
}

Scenario cluster2(std::uint64_t n) { return planned(Algorithm::kCluster2, n); }

// From allocating to freeing, the digest included. Returns the calls made.
std::uint64_t run_fast(const Scenario& scenario, unsigned threads) {
  fast::Engine engine(scenario, {threads});
  StepSummary last;
  std::uint64_t calls = 0;
  while (!engine.done()) {
    last = engine.advance();
    calls += last.costs.calls;
  }
  benchmark::DoNotOptimize(engine.digest());
  if (std::max(last.census.informed, scenario.delta ? last.census.clustered : 0) != scenario.n)
    throw std::runtime_error("the run missed its goal");
  return calls;
}

// The calls of each run by its benchmark's name, once it has been made.
using CallCounts = std::map<std::string, std::uint64_t>;

std::string growth_name(Algorithm algorithm, std::uint64_t n) {
  return fmt::format("growth_{}_{}", name_of(algorithm), std::countr_zero(n));
}

void add_growth_benchmarks(CallCounts& calls) {
  for (const NamedAlgorithm& named : kAlgorithms) {
    const Algorithm algorithm = named.algorithm;
    for (const std::uint64_t n : {kMiddle, kLarge}) {
      const std::string name = growth_name(algorithm, n);
      add_benchmark(name.c_str(), n == kMiddle ? 5 : 1, [&calls, name, algorithm, n] {
        calls[name] = run_fast(planned(algorithm, n), 0);
      });
    }
  }
}

void print_growth(MedianReporter& times, const CallCounts& calls) {
  fmt::print("\n{:18} {:>19} {:>19} {:>7}\n", "Seconds, ns a call", "at 2^24", "at 2^28", "growth");
  for (const NamedAlgorithm& named : kAlgorithms) {
    const Algorithm algorithm = named.algorithm;
    const std::string middle = growth_name(algorithm, kMiddle);
    const std::string large = growth_name(algorithm, kLarge);
    const std::optional<double> before = times.seconds(middle);
    const std::optional<double> after = times.seconds(large);
    if (!before || !after) continue;
    const double each_before = 1e9 * *before / static_cast<double>(calls.at(middle));
    const double each_after = 1e9 * *after / static_cast<double>(calls.at(large));
    fmt::print("{:18} {:12.2f} {:6.2f} {:12.2f} {:6.2f} {:7.2f}\n", name_of(algorithm), *before,
               each_before, *after, each_after, each_after / each_before);
  }
}

// Cluster2's calls to random contacts. The rest go to leaders.
std::uint64_t random_calls_of(const Scenario& scenario) {
  fast::Engine engine(scenario);
  std::uint64_t calls = 0;
  for (const PlannedStep& planned : scenario.steps) {
    const std::string_view name = name_of(planned.step);
    if (name == "absorb") {
      for (const NodeId node : AllNodes{scenario.n})
        calls += engine.state_of(node).active ? 1U : 0U;
    }
    const StepSummary summary = engine.advance();
    if (name == "recruit" || name == "pull") calls += summary.costs.calls;
    if (name == "merge-down") calls += summary.census.clustered;
  }
  return calls;
}

std::uint64_t cell_of(std::uint64_t call) {
  const auto node = static_cast<std::uint32_t>(call % kMiddle);
  const auto round = static_cast<std::uint32_t>(call / kMiddle + 1);
  const auto words = r123::Philox4x32_R<10>()({{node, round, 0, 0}}, {{1, 0}});
  return scale(words[0] + (std::uint64_t{words[1]} << 32U), kMiddle - 1);
}

// One Philox draw, inlined, and one read of a random 4-byte cell for each call.
void bare_loop(const std::uint32_t* cells, std::uint64_t calls) {
  std::uint64_t sum = 0;
  for (std::uint64_t call = 0; call < calls; ++call) sum += cells[cell_of(call)];
  benchmark::DoNotOptimize(sum);
}

// A harder rival: a block of draws at a time, each cell prefetched, on huge pages.
void prefetching_loop(const std::uint32_t* cells, std::uint64_t calls) {
  std::uint64_t sum = 0;
  std::array<const std::uint32_t*, 256> block{};
  for (std::uint64_t call = 0; call < calls;) {
    for (const std::uint32_t*& cell : block) __builtin_prefetch(cell = cells + cell_of(call++));
    for (const std::uint32_t* cell : block) sum += *cell;
  }
  benchmark::DoNotOptimize(sum);
}

Usage run_program(const std::string& n, const std::string& option) {
  return measure_program({"run", "cluster2", "--n", n, option});
}

void print_ratios(MedianReporter& times, std::uint64_t calls) {
  const auto ratio = [&](const char* top, const char* bottom, const char* meaning) {
    const std::optional<double> above = times.seconds(top);
    const std::optional<double> below = times.seconds(bottom);
    if (above && below) fmt::print("{:7.2f}  {}\n", *above / *below, meaning);
  };
  fmt::print("\nRatios of medians. At 2^24 the run makes {} random calls.\n", calls);
  ratio("reference_program_20", "fast_program_20",
        "times faster than the reference with --no-check at 2^20");
  ratio("bare_loop_24", "fast_24", "times faster than the bare loop at 2^24");
  ratio("prefetching_loop_24", "fast_24", "the same, if the loop prefetches");
  ratio("bare_loop_24", "fast_one_thread_24", "the same, if the engine has one thread");
}

void measure() {
  // A child starts with its parent's peak, so memory is measured while this process is still small.
  const double bytes_per_node =
      run_program("2^24", "--engine=fast").mebibytes * (1U << 20U) / kMiddle;

  const std::uint64_t calls = random_calls_of(cluster2(kMiddle));
  std::vector<std::uint32_t> cells(kMiddle);
  fast::BigArray<std::uint32_t> huge_cells(kMiddle);
  std::iota(cells.begin(), cells.end(), 0);
  std::copy(cells.begin(), cells.end(), huge_cells.data());

  add_benchmark("reference_program_20", 3, [] { run_program("2^20", "--no-check"); });
  add_benchmark("fast_program_20", 9, [] { run_program("2^20", "--engine=fast"); });
  add_benchmark("bare_loop_24", 3, [&] { bare_loop(cells.data(), calls); });
  add_benchmark("prefetching_loop_24", 3, [&] { prefetching_loop(huge_cells.data(), calls); });
  add_benchmark("fast_one_thread_24", 5, [] { run_fast(cluster2(kMiddle), 1); });
  add_benchmark("fast_24", 9, [] { run_fast(cluster2(kMiddle), 0); });
  CallCounts calls_made;
  add_growth_benchmarks(calls_made);
  MedianReporter times;
  benchmark::RunSpecifiedBenchmarks(&times);
  print_ratios(times, calls);
  fmt::print("{:7.2f}  bytes a node at 2^24, the whole program's peak\n", bytes_per_node);
  print_growth(times, calls_made);
}

}  // namespace
}  // namespace gossip

int main(int count, char** words) { return gossip::run_benchmarks(count, words, gossip::measure); }
