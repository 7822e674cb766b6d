// Cluster2 on the fast engine: against the reference, against a bare loop, and as n grows.
// Takes Google Benchmark's options, such as --benchmark_filter=24.
#include <Random123/philox.h>
#include <fmt/format.h>

#include <array>
#include <gossipref/fast/big_array.hpp>
#include <gossipref/fast/engine.hpp>
#include <gossipref/reference/plans.hpp>
#include <numeric>

#include "measure_process.hpp"
#include "median_reporter.hpp"

namespace gossip {
namespace {

constexpr std::uint64_t kMiddle = std::uint64_t{1} << 24U;
constexpr std::uint64_t kLarge = std::uint64_t{1} << 28U;

Scenario cluster2(std::uint64_t n) { return plan({.algorithm = Algorithm::kCluster2, .n = n}); }

// From allocating to freeing, the digest included.
void run_fast(const Scenario& scenario, unsigned threads) {
  fast::Engine engine(scenario, {threads});
  StepSummary last;
  while (!engine.done()) last = engine.advance();
  benchmark::DoNotOptimize(engine.digest());
  if (last.census.informed != scenario.n) throw std::runtime_error("the run missed its goal");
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

// A harder yardstick: a block of draws at a time, each cell prefetched, on huge pages.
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
  const auto ratio = [&](const char* top, const char* bottom, double factor, const char* meaning) {
    const std::optional<double> above = times.seconds(top);
    const std::optional<double> below = times.seconds(bottom);
    if (above && below) fmt::print("{:7.2f}  {}\n", factor * *above / *below, meaning);
  };
  fmt::print("\nRatios of medians. At 2^24 the run makes {} random calls.\n", calls);
  ratio("reference_program_20", "fast_program_20", 1,
        "times faster than the reference with --no-check at 2^20 (must: 20, aim: 100)");
  ratio("bare_loop_24", "fast_24", 1, "times faster than the bare loop at 2^24 (must: 1, aim: 4)");
  ratio("prefetching_loop_24", "fast_24", 1, "the same, if the loop prefetches");
  ratio("bare_loop_24", "fast_one_thread_24", 1, "the same, if the engine has one thread");
  ratio("fast_28", "fast_24", static_cast<double>(kMiddle) / kLarge,
        "times the time a node from 2^24 to 2^28 (must: at most 2, aim: 1)");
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
  add_benchmark("fast_28", 3, [] { run_fast(cluster2(kLarge), 0); });
  MedianReporter times;
  benchmark::RunSpecifiedBenchmarks(&times);
  print_ratios(times, calls);
  fmt::print("{:7.2f}  bytes a node at 2^24, the whole program's peak (must: 16, aim: 8)\n",
             bytes_per_node);
}

}  // namespace
}  // namespace gossip

int main(int count, char** words) { return gossip::run_benchmarks(count, words, gossip::measure); }
