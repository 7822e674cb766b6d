// Two things about braid that no option shows: its growth with more cycles than its size needs, and
// what it costs if every chief crashes. These are counts, so every machine gives the same.
#include <fmt/format.h>

#include <cmath>
#include <gossipref/arena/node_run.hpp>
#include <gossipref/arena/programs/braid_plan.hpp>
#include <gossipref/arena/programs/built_in.hpp>

namespace gossip {
namespace {

constexpr unsigned kForcedCycles = 4;

Report run_braid(const Scenario& scenario, const Hosting& hosting,
                 arena::NodeClass (*nodes)(const arena::AddressBook*)) {
  arena::NodeRun run(scenario, hosting, arena::BuiltInProgram{"braid", nodes, true, 0, 0},
                     {Level::kSteps, 0});
  while (run.advance()) {
  }
  return run.report();
}

// The model: recruiting triples the holders in each round, and a cycle multiplies them by the size
// of the clusters that it uses. Those of cycle j are of level j - 2, and at first of level 0.
void show_growth() {
  constexpr std::uint64_t kNodes = 1U << 24U;
  constexpr std::uint64_t kSeeds = 3;
  const arena::BraidPlan plan = arena::plan_braid(kNodes, {}, kForcedCycles);
  std::vector<double> measured(kForcedCycles + 1);
  for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
    const Report report = run_braid(
        {.n = kNodes, .seed = Seed{seed}, .goal = Goal::kInformed},
        {.max_rounds = plan.recruiting + 2 * kForcedCycles},
        [](const arena::AddressBook* /*book*/) { return arena::braid_with(kForcedCycles); });
    for (unsigned cycle = 0; cycle <= kForcedCycles; ++cycle) {
      const Census& census = report.steps.at(plan.recruiting + 2 * cycle - 1).census;
      measured[cycle] += std::log2(census.informed) / kSeeds;
    }
  }
  double model = plan.recruiting * std::log2(3);
  for (unsigned cycle = 0; cycle <= kForcedCycles; ++cycle) {
    if (cycle > 0) model += std::log2(static_cast<double>(plan.rarity(std::max(cycle, 2U) - 2)));
    fmt::print("2^24 nodes, after {} cycles: 2^{:.1f} are informed, and in the model 2^{:.1f}\n",
               cycle, measured[cycle], model);
  }
}

// The chiefs have the least IDs, and so the first numbers.
void show_crashes() {
  constexpr std::uint64_t kNodes = 1U << 20U;
  constexpr std::uint64_t kSeeds = 5;
  const arena::BraidPlan plan = arena::plan_braid(kNodes, {}, 2);
  for (Round round = plan.recruiting + 1; round <= plan.recruiting + 6U; ++round) {
    auto faults = std::make_shared<NetworkFaults>();
    for (const NodeId node : AllNodes{static_cast<std::uint64_t>(2 * kNodes / plan.rarity(2))})
      faults->single.insert({round, SingleFault::Kind::kCrash, node});
    double sum = 0;
    for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
      sum += run_braid({.n = kNodes, .seed = Seed{seed}, .goal = Goal::kInformed},
                       {.faults = faults}, arena::braid)
                 .rounds_to_inform.value();
    }
    fmt::print("2^20 nodes, every chief crashes in round {}: {:.1f} rounds\n", round, sum / kSeeds);
  }
}

}  // namespace
}  // namespace gossip

int main() try {
  gossip::show_growth();
  gossip::show_crashes();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
