// The errata and our choices that concern schedules, as in docs/internals/paper.md. Each test shows
// the plain reading fail and ours hold. The errata about primitives are with the planted bugs.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>

namespace gossip::testing {
namespace {

using enum Algorithm;
using ::testing::HasSubstr;

int misses(Scenario scenario, std::uint64_t seeds) {
  int missed = 0;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    scenario.seed = Seed{seed};
    const Report report = checked_run(scenario);
    EXPECT_TRUE(report.violations.empty());
    missed += report.miss ? 1 : 0;
  }
  return missed;
}

// Drops all but the first `kept` steps of one kind.
template <typename Kind>
Scenario keep_only(Scenario scenario, int kept) {
  std::erase_if(scenario.steps, [&](const PlannedStep& each) {
    return std::holds_alternative<Kind>(each.step) && kept-- <= 0;
  });
  return scenario;
}

TEST(Choice, TwoRepetitionsOfMergeAllAreTooFew) {
  const Scenario repaired = plan({kCluster2, 1U << 14U});
  EXPECT_EQ(misses(keep_only<step::MergeDown>(repaired, 2), 4), 4);
  EXPECT_EQ(misses(repaired, 4), 0);
}

TEST(Choice, ConstantsOfOneMostlyMiss) {
  EXPECT_GE(misses(plan({kCluster2, 1024, Profile::kPaper}), 40), 32);
  EXPECT_EQ(misses(plan({kCluster2, 1024}), 40), 0);
}

// With 1 node in log n clustered, an active cluster of s meets s / log n others.
TEST(Erratum, 5SquaringNeedsMoreThanLogNMembers) {
  const auto share_absorbed = [](std::uint64_t size) {
    constexpr std::uint64_t kN = 1U << 16U;
    Scenario scenario{.n = kN,
                      .steps = {{step::Resize{size}},
                                {step::Activate{{1, 2}}},
                                {step::Absorb{step::Absorb::Choice::kRandom}},
                                {step::Absorb{step::Absorb::Choice::kRandom}},
                                {step::Dissolve{2 * size}}}};
    scenario.clusters.push_back({NodeId{0}});
    for (std::uint64_t node = 1; node < kN / 16; ++node)
      scenario.clusters[0].followers.push_back(node_at(node));
    scenario.heads[2] = {};
    for (std::uint64_t leader = size - 1; leader < kN / 16; leader += size * size)
      scenario.heads[2].insert(node_at(leader));
    return static_cast<double>(checked_run(scenario).census.clustered) * 16 / kN;
  };
  EXPECT_LT(share_absorbed(16), 0.3);
  EXPECT_GT(share_absorbed(256), 0.99);
}

TEST(Choice, PushPullHasLinearMessagesOnlyIfUnansweredPullsAreFree) {
  const Scenario repaired = plan({.algorithm = kClusterPushPull, .n = 1U << 13U, .delta = 64});
  const Report report = checked_run(repaired);
  const Costs& pushing = report.phases.at(report.phases.size() - 2).costs;
  EXPECT_LE(pushing.messages, 3 * repaired.n);
  EXPECT_GT(pushing.calls, pushing.messages + repaired.n);
  EXPECT_EQ(report.miss, std::nullopt);
}

TEST(Erratum, 8OnePullFromNOverDeltaInformedNodesCanMiss) {
  Scenario smallest = Sketch{
      .step = step::PullRumor{},
      .follow = {0, 0, 2, 2},
      .contacts = {1, 0, 3, 2},
      .informed = {0, 1}}.scenario();
  smallest.steps.push_back({step::Share{}});
  EXPECT_EQ(checked_run(smallest).census.informed, 2);

  // Two pushes inform more than n / delta nodes.
  const Scenario repaired = plan({.algorithm = kClusterPushPull, .n = 1U << 13U, .delta = 64});
  const Report cut =
      checked_run(keep_only<step::PullRumor>(keep_only<step::PushRumor>(repaired, 2), 1));
  EXPECT_GT(cut.phases.at(cut.phases.size() - 2).census.informed, repaired.n / 64);
  EXPECT_NE(cut.miss, std::nullopt);
}

// Algorithm 4 gives the sizes of Definition 1 for one delta, and keeps the fan-in for another.
TEST(Erratum, 9Definition1AndTheorem18MeanDifferentDeltas) {
  Scenario literal = plan({.algorithm = kCluster3, .n = 4096, .delta = 512});
  const Report planned_for = checked_run(literal);
  EXPECT_EQ(planned_for.miss, std::nullopt);
  EXPECT_LT(planned_for.census.max_cluster_size, 512);
  literal.delta = 64;  // The size that this plan resizes to.
  const Report report = checked_run(literal);
  EXPECT_GE(report.census.min_cluster_size, 64);
  EXPECT_LE(report.census.max_cluster_size, 128);
  EXPECT_THAT(report.miss.value_or(""), HasSubstr("above delta"));
}

TEST(Theorem19, AsksForASurvivingSourceInTheCluster) {
  Scenario scenario =
      Sketch{.step = step::Share{}, .follow = {0, 0, kNone}, .informed = {2}}.scenario();
  scenario.goal = Goal::kInformed;
  EXPECT_THAT(checked_run(scenario).miss.value_or(""),
              HasSubstr("the source was left unclustered"));
  scenario.failed = ids({2});
  EXPECT_THAT(checked_run(scenario).miss.value_or(""), HasSubstr("every source has failed"));
  scenario.sources = ids({1, 2});
  EXPECT_EQ(checked_run(scenario).miss, std::nullopt);
}

TEST(Choice, APlanMustExpectItsFailures) {
  Scenario unaware = plan({kCluster2, 4096});
  unaware.random_failures = 1024;
  EXPECT_GE(misses(unaware, 10), 5);
  EXPECT_EQ(misses(planned({.n = 4096, .tolerate = {1, 4}}), 10), 0);
}

TEST(Choice, EveryInformedFollowerSharingAgainCostsMoreThanLinear) {
  Scenario scenario = plan({.algorithm = kClusterPushPull, .n = 1U << 13U, .delta = 64});
  const auto messages = [&] {
    const Report report = checked_run(scenario);
    return report.phases.at(report.phases.size() - 2).costs.messages;
  };
  EXPECT_LE(messages(), 3 * scenario.n);
  for (PlannedStep& each : scenario.steps) {
    if (std::holds_alternative<step::Share>(each.step)) each.step = step::Share{};
  }
  EXPECT_GT(messages(), 5 * scenario.n);
}

TEST(Choice, OneLastPullIsTooFewForSmallClustersWithFailures) {
  SKIP_UNDER_SANITIZERS();
  const Scenario repaired =
      planned({.algorithm = kClusterPushPull, .n = 2048, .tolerate = {2, 3}, .delta = 72});
  Scenario literal = repaired;
  // As many more pushes as there were pulls, and one pull.
  const auto is_pull = [](const PlannedStep& each) {
    return std::holds_alternative<step::PullRumor>(each.step);
  };
  std::replace_if(literal.steps.begin(), literal.steps.end() - 2, is_pull,
                  PlannedStep{step::PushRumor{}});
  literal.delta.reset();
  Scenario unlimited = repaired;
  unlimited.delta.reset();
  EXPECT_GT(misses(literal, 30), 0);
  EXPECT_EQ(misses(unlimited, 30), 0);
}

}  // namespace
}  // namespace gossip::testing
