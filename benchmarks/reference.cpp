// The checked reference against a bare loop that makes as many calls, and how its memory grows.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/reference/plans.hpp>
#include <gossipref/reference/simulation.hpp>
#include <numeric>

#include "measure_process.hpp"

namespace gossip {
namespace {

constexpr std::uint64_t kNodes = 1U << 20U;

std::uint64_t calls_of_run() {
  Simulation simulation(plan({.algorithm = Algorithm::kCluster2, .n = kNodes}));
  std::uint64_t calls = 0;
  while (!simulation.done()) calls += simulation.advance().calls.size();
  return calls;
}

// One Philox draw and one read of a random 4-byte cell for each call.
double seconds_of_bare_loop(std::uint64_t calls) {
  std::vector<std::uint32_t> cells(kNodes);
  std::iota(cells.begin(), cells.end(), 0);
  const auto start = std::chrono::steady_clock::now();
  std::uint64_t sum = 0;
  for (std::uint64_t call = 0; call < calls; ++call) {
    const auto round = static_cast<Round>(call / kNodes + 1);
    sum += cells[index(seeded_contact(Seed{1}, kNodes, node_at(call % kNodes), round))];
  }
  benchmark::DoNotOptimize(sum);
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

Usage checked_run(std::uint64_t n) {
  return measure_program({"run", "cluster2", "--n", std::to_string(n)});
}

void compare() {
  // A child starts with its parent's peak, so memory is measured while this process is still small.
  const Usage tenth = checked_run(kNodes / 10);
  const Usage whole = checked_run(kNodes);
  const std::uint64_t calls = calls_of_run();
  std::vector<double> ratios;
  for (int repetition = 0; repetition < 5; ++repetition) {
    const double bare = seconds_of_bare_loop(calls);
    const double checked = checked_run(kNodes).seconds;
    fmt::print("{} calls: bare loop {:.3f} s, cluster2 with all checks {:.2f} s\n", calls, bare,
               checked);
    ratios.push_back(checked / bare);
  }
  std::sort(ratios.begin(), ratios.end());
  fmt::print(
      "time:   {:.1f} times the bare loop, the median of {:.1f} to {:.1f} (target: at most 30)\n",
      ratios[2], ratios.front(), ratios.back());
  fmt::print(
      "memory: {:.0f} MiB at 2^20 (target: at most 1024), {:.1f} times that of a tenth of the "
      "nodes\n",
      whole.mebibytes, whole.mebibytes / tenth.mebibytes);
}

}  // namespace
}  // namespace gossip

int main() try { gossip::compare(); } catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
