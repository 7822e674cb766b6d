// The paper's claims as rates over the seeds from 1 up. Each is held to the constant that
// invariants/reporting/claims.cpp states, and is shown to fail on a starved schedule. The fast
// engine makes the runs, since squaring needs large networks; other tests hold it to the reference.
#include <gtest/gtest.h>

#include <common/scenarios.hpp>
#include <gossipref/fast/engine.hpp>

namespace gossip::testing {
namespace {

using enum Algorithm;

constexpr std::uint64_t kClaimNodes = 1U << 16U;

Report quick_run(const Scenario& scenario) {
  fast::Engine engine(scenario, {.threads = 1});
  std::vector<StepSummary> steps;
  while (!engine.done()) steps.push_back(engine.advance());
  return make_report(scenario, engine.start(), steps, {});
}

Claim claim_of(std::string_view source, const Scenario& scenario) {
  for (const Claim& claim : quick_run(scenario).claims) {
    if (claim.source == source) return claim;
  }
  throw std::logic_error("the run says nothing of " + std::string(source));
}

double rate_of(std::string_view source, std::string_view verdict, Scenario scenario,
               std::uint64_t seeds) {
  double found = 0;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    scenario.seed = Seed{seed};
    found += verdict_of(claim_of(source, scenario)) == verdict ? 1 : 0;
  }
  return found / static_cast<double>(seeds);
}

// Repeats the procedure's first step of that kind.
template <typename Kind>
Scenario with_more(Scenario scenario, std::string_view procedure, std::size_t copies) {
  const auto found =
      std::find_if(scenario.steps.begin(), scenario.steps.end(), [&](const auto& each) {
        return each.procedure == procedure && std::holds_alternative<Kind>(each.step);
      });
  scenario.steps.insert(found, copies, PlannedStep(*found));
  return scenario;
}

// The starved schedule keeps only the first `kept` steps of that kind in that procedure.
template <typename Kind>
void expect_claim(std::string_view source, const PlanRequest& request, std::string_view procedure,
                  int kept) {
  SKIP_UNDER_SANITIZERS();
  Scenario scenario = planned(request);
  EXPECT_GE(rate_of(source, "met", scenario, sample_size(40, 1000)), 0.95);
  std::erase_if(scenario.steps, [&](const PlannedStep& each) {
    return each.procedure == procedure && std::holds_alternative<Kind>(each.step) && kept-- <= 0;
  });
  EXPECT_GE(rate_of(source, "not met", scenario, 10), 0.9);
}

TEST(Claim, Lemma5NineTenthsAreInClustersOfLogN) {
  expect_claim<step::Recruit>("Lemma 5", {kCluster1, kClaimNodes}, "GrowInitialClusters", 6);
}
TEST(Claim, Lemma6SquaringGivesAnEighthOfSSquared) {
  expect_claim<step::Absorb>("Lemma 6", {kCluster1, kClaimNodes}, "SquareClusters", 1);
}
TEST(Claim, Lemma7OneClusterHasNineTenths) {
  expect_claim<step::MergeDown>("Lemma 7", {kCluster1, kClaimNodes}, "MergeAllClusters", 1);
}
TEST(Claim, Lemma8PullsClusterEveryone) {
  expect_claim<step::Pull>("Lemma 8", {kCluster1, kClaimNodes}, "UnclusteredNodesPull", 1);
}
TEST(Claim, Theorem9Cluster1InformsEveryone) {
  expect_claim<step::MergeDown>("Theorem 9", {kCluster1, kClaimNodes}, "MergeAllClusters", 1);
}
TEST(Claim, Lemma11OneToEightInLogNAreClustered) {
  expect_claim<step::Recruit>("Lemma 11", {kCluster2, kClaimNodes}, "GrowInitialClusters", 5);
}
TEST(Claim, Lemma12SquaringGivesSSquaredOverLogN) {
  expect_claim<step::Absorb>("Lemma 12", {kCluster2, kClaimNodes}, "SquareClusters", 1);
}
TEST(Claim, Lemma13ThePushReachesHalfWithTenMessagesANode) {
  expect_claim<step::Recruit>("Lemma 13", {kCluster2, 2 * kClaimNodes}, "BoundedClusterPush", 0);
}
TEST(Claim, Theorem2Cluster2Needs25MessagesANodeOf8Ids) {
  expect_claim<step::Pull>("Theorem 2", {kCluster2, kClaimNodes}, "UnclusteredNodesPull", 1);
}

TEST(Claim, Lemma17PushPullNeedsThreeMessagesANode) {
  expect_claim<step::PushRumor>("Lemma 17",
                                {.algorithm = kClusterPushPull, .n = kClaimNodes, .delta = 256},
                                "ClusterPUSH", 0);
}

TEST(Claim, Theorem18SizesLieWithinAFactorOfTwoAndFanInWithinDelta) {
  expect_claim<step::Pull>("Theorem 18", {.algorithm = kCluster3, .n = kClaimNodes, .delta = 256},
                           "UnclusteredNodesPull", 1);
}

// With the theorem's own 2 log log n pulls.
TEST(Claim, Theorem19AllButFOverLogNSurvivorsAreInformed) {
  expect_claim<step::Pull>("Theorem 19", {.n = kClaimNodes, .tolerate = {1, 4}, .max_pulls = 8},
                           "UnclusteredNodesPull", 0);
}

// The tests above break the lower bounds. These break each of the others, and that one alone.
TEST(Claim, Cluster1UnderTheNameOfCluster2DoesNotMeetLemma11) {
  Scenario scenario = plan({kCluster1, kClaimNodes});
  scenario.algorithm = "cluster2";
  EXPECT_EQ(verdict_of(claim_of("Lemma 11", scenario)), "not met");
}

TEST(Claim, EachUpperBoundIsBrokenByAWastefulSchedule) {
  const auto verdict = [](const char* source, const Scenario& scenario) {
    return verdict_of(claim_of(source, scenario));
  };
  const Scenario cluster2 = plan({kCluster2, kClaimNodes});
  const char* growing = "GrowInitialClusters";
  EXPECT_EQ(verdict("Lemma 11", with_more<step::Recruit>(cluster2, growing, 4)), "not met");
  EXPECT_EQ(verdict("Lemma 11", with_more<step::Dissolve>(cluster2, growing, 10)), "not met");
  EXPECT_EQ(verdict("Lemma 13", with_more<step::Recruit>(cluster2, "BoundedClusterPush", 12)),
            "not met");
  EXPECT_EQ(verdict("Theorem 2", with_more<step::Share>(cluster2, "ClusterShare", 12)), "not met");

  Scenario bounded = plan({.algorithm = kClusterPushPull, .n = kClaimNodes, .delta = 256});
  Scenario chatty = bounded;
  chatty.steps.insert(chatty.steps.end(), 2, {step::Share{}, "ClusterPULL"});
  EXPECT_EQ(verdict("Lemma 17", chatty), "not met");
  bounded.delta = 32;  // Fan-in passes it.
  EXPECT_EQ(verdict("Theorem 18", bounded), "not met");
  bounded.delta = 4096;  // The clusters are too small for it.
  EXPECT_EQ(verdict("Theorem 18", bounded), "not met");
}

TEST(Claim, IsUndecidedWhereOneOfItsBoundsCannotBeBroken) {
  EXPECT_EQ(claim_of("Lemma 11", plan({kCluster2, 256})).undecided,
            "8 in log n allows the 90% of Cluster1");
  EXPECT_EQ(claim_of("Lemma 13", plan({kCluster2, kClaimNodes})).undecided,
            "9 rounds cannot carry more messages");
  const Claim vacuous = claim_of("Theorem 19", planned({kCluster1, 1024, {}, {95, 100}}));
  EXPECT_TRUE(vacuous.held);
  EXPECT_EQ(verdict_of(vacuous), "undecided");
}

// With n / f nodes clustered, here f = 16, a cluster of 512 grows by at least 2 - 2 / f.
TEST(Claim, Lemma10APushNearlyDoublesACluster) {
  constexpr std::uint64_t kMembers = 512;
  constexpr std::uint64_t kNodes = 1U << 15U;
  const auto rate = [&](Fraction activation) {
    Scenario scenario{.n = kNodes, .steps = {{step::Activate{activation}}, {step::Recruit{}}}};
    for (std::uint64_t node = 0; node < kNodes / 16; ++node) {
      if (node == 0 || node >= kMembers) {
        scenario.clusters.push_back({node_at(node)});
      } else {
        scenario.clusters.front().followers.push_back(node_at(node));
      }
    }
    const std::uint64_t seeds = sample_size(100, 1000);
    double met = 0;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
      scenario.seed = Seed{seed};
      met +=
          quick_run(scenario).census.max_cluster_size >= 2 * kMembers - 2 * kMembers / 16 ? 1 : 0;
    }
    return met / static_cast<double>(seeds);
  };
  EXPECT_GE(rate({1, 1}), 0.95);
  EXPECT_LE(rate({0, 1}), 0.1);
}

}  // namespace
}  // namespace gossip::testing
