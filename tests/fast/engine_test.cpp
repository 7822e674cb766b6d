#include <gtest/gtest.h>

#include <common/scenarios.hpp>
#include <gossipref/fast/engine.hpp>
#include <gossipref/fast/ledger.hpp>
#include <gossipref/fast/team.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/reference/plans.hpp>
#include <stdexcept>

#include "differential/comparison.hpp"

namespace gossip::fast::testing {
namespace {

std::vector<StepSummary> run_to_end(Engine& engine) {
  std::vector<StepSummary> summaries;
  while (!engine.done()) summaries.push_back(engine.advance());
  return summaries;
}

TEST(FastEngine, RefusesAnInvalidScenario) {
  EXPECT_THROW(Engine(Scenario{.n = 0}), InputError);
  EXPECT_THROW(Engine(Scenario{.n = kMaxNodes + 1}), InputError);
  EXPECT_THROW(Engine(Scenario{.n = 4, .steps = {{step::Resize{0}}}}), InputError);
}

// Too large for the reference in a test, but the only size here at which the engine picks its own
// threads and maps its own pages.
TEST(FastEngine, ALargeRunIsTheSameOnAnyThreads) {
  SKIP_UNDER_SANITIZERS();
  Scenario scenario = plan({.n = 1'500'001, .tolerate = {1, 10}});
  scenario.random_failures = 150'000;
  Engine alone(scenario, {1, true});
  const std::vector<StepSummary> expected = run_to_end(alone);
  EXPECT_EQ(expected.back().census.informed, 1'350'001U);
  for (const unsigned threads : {0U, 7U, 100'000U}) {
    Engine engine(scenario, {threads, true});
    EXPECT_TRUE(run_to_end(engine) == expected) << threads;
    EXPECT_EQ(engine.digest(), alone.digest()) << threads;
  }
}

TEST(FastEngine, CountsAFanInOfManyThousands) {
  Scenario scenario{.n = 5000, .steps = {{step::PullRumor{}}}, .sources = {{NodeId{0}}}};
  scenario.contacts[1] = std::vector(scenario.n, NodeId{0});
  scenario.contacts[1][0] = NodeId{1};
  EXPECT_EQ(Engine(scenario, {3, true}).advance().costs.max_fan_in, 4999U);
}

TEST(FastEngine, CountsRecruitsAfreshAfterAnotherStep) {
  const Scenario scenario{
      .n = 2,
      .steps = {{step::Recruit{}}, {step::Seed{{1, 2}}}, {step::CheckGrowth{1, {2, 1}}}},
      .clusters = {{NodeId{0}, {}, true}},
      .heads = {{2, {NodeId{0}}}}};
  EXPECT_EQ(first_difference(scenario, {1}), "");
}

// Nearly all nodes push to the few unclustered ones, which no seed would make them do.
TEST(FastEngine, HoldsTheMostOffersThatSpelledContactsCanMake) {
  constexpr std::uint64_t kNodes = 100'000;
  Scenario scenario{.n = kNodes, .steps = {{step::Recruit{}}}};
  for (const NodeId node : AllNodes{kNodes}) {
    if (index(node) >= 100) scenario.clusters.push_back({node, {}, true});
    scenario.contacts[1].push_back(node_at((index(node) + 1) % 100));
  }
  EXPECT_EQ(first_difference(scenario, {2}), "");
}

TEST(FastMemory, Cluster2NeedsUnderNineBytesANode) {
  const std::uint64_t n = std::uint64_t{1} << 30U;
  const std::uint64_t bytes = memory_needed(plan({.n = n}), {2});
  EXPECT_GT(bytes, 4 * n);
  EXPECT_LT(bytes, 9 * n);
}

TEST(FastMemory, CountsWhatOnlySomeRunsNeed) {
  const std::uint64_t n = 1U << 24U;
  const auto extra = [&](const Scenario& scenario, Options options) {
    return memory_needed(scenario, options) - memory_needed({.n = n}, {1});
  };
  EXPECT_GT(extra({.n = n}, {8}), 0U);
  EXPECT_GE(extra({.n = n, .steps = {{step::Size{}}}}, {1}), 4 * n);
  EXPECT_GE(extra({.n = n, .steps = {{step::Seed{{1, 1}}}}}, {1}), 12 * n);
  EXPECT_GE(extra({.n = n, .steps = {{step::MedianCounter{}}}}, {1}), 6 * n);
  EXPECT_GE(extra({.n = n, .steps = {{step::Sprint{}}}}, {1}), 12 * n);
  EXPECT_GE(extra({.n = n, .steps = {{step::Resize{2}}}}, {1}), 6 * n);
}

TEST(FastMemory, AnswersForScenariosThatCannotRun) {
  EXPECT_GT(memory_needed({.n = 0}, {}), 0U);
  EXPECT_EQ(memory_needed(plan({.n = kMaxPlannedNodes}), {}), ~std::uint64_t{0});
}

TEST(FastLedger, CountsPastThirtyTwoBits) {
  Ledger ledger(Scenario{.n = kMaxNodes});
  ledger.at_leader(kMaxNodes - 1, {.ids = 1000});
  EXPECT_EQ(ledger.costs(true).bits, 66'571'993'057'000U);
}

TEST(FastTeam, RunsEachTaskOnceEvenAfterOneHasThrown) {
  Team team(Layout(100'000, 4));
  const auto fail_once = [](Worker /*worker*/, std::size_t task) {
    if (task == 77) throw std::range_error("77");
  };
  EXPECT_THROW(team.for_each(100, fail_once), std::range_error);
  std::vector<int> runs(1000);
  team.for_each(runs.size(), [&](Worker /*worker*/, std::size_t task) { ++runs[task]; });
  EXPECT_EQ(runs, std::vector(1000, 1));
}

}  // namespace
}  // namespace gossip::fast::testing
