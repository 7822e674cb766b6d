// The cost of a call in SimGrid, the general simulator that one might use instead, and in our two
// engines. SimGrid runs plain push gossip, as one actor a node. It models far more than we do:
// latency, shared bandwidth, and a stack for each actor.
#include <fmt/format.h>

#include <gossipref/fast/engine.hpp>
#include <gossipref/reference/plans.hpp>
#include <gossipref/reference/simulation.hpp>

#include "median_reporter.hpp"
#include "simgrid/push.hpp"

namespace gossip {
namespace {

constexpr std::uint32_t kActors = 1U << 12U;

std::uint64_t push_with_our_contacts() {
  return push_in_simgrid(kActors, [](std::uint32_t node, Round round) {
    return index(seeded_contact(Seed{1}, kActors, NodeId{node}, round));
  });
}

std::uint64_t cluster2_in_reference() {
  Simulation simulation(plan({.n = kActors}));
  std::uint64_t calls = 0;
  while (!simulation.done()) calls += simulation.advance().calls.size();
  return calls;
}

std::uint64_t cluster2_in_fast_engine() {
  fast::Engine engine(plan({.n = kActors}), {.threads = 1});
  std::uint64_t calls = 0;
  while (!engine.done()) calls += engine.advance().costs.calls;
  return calls;
}

struct Contender {
  const char* name;
  std::uint64_t (*run)();
  int repetitions;
  std::uint64_t calls = 0;
};

void compare_calls() {
  std::vector<Contender> contenders{{"simgrid_push", push_with_our_contacts, 1},
                                    {"reference_cluster2", cluster2_in_reference, 5},
                                    {"fast_cluster2", cluster2_in_fast_engine, 9}};
  for (Contender& contender : contenders) {
    add_benchmark(contender.name, contender.repetitions,
                  [&] { contender.calls = contender.run(); });
  }
  MedianReporter times;
  benchmark::RunSpecifiedBenchmarks(&times);
  fmt::print("\nn = {}, one thread, setting up included. SimGrid models more than we do.\n",
             kActors);
  for (const Contender& contender : contenders) {
    const std::optional<double> seconds = times.seconds(contender.name);
    if (!seconds) continue;
    fmt::print("{:<20} {:>8} calls {:>10.1f} ns a call\n", contender.name, contender.calls,
               *seconds * 1e9 / static_cast<double>(contender.calls));
  }
}

}  // namespace
}  // namespace gossip

int main(int count, char** words) {
  return gossip::run_benchmarks(count, words, gossip::compare_calls);
}
