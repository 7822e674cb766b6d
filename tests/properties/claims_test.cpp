// The paper's claims as rates over the seeds from 1 up. Each is held to the constant that
// invariants/reporting/claims.cpp states, and is shown to fail on a starved schedule. The fast
// engine makes the runs, since squaring needs large networks; other tests hold it to the reference.
#include <gtest/gtest.h>

#include <cmath>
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

Claim find_claim(std::string_view source, const std::vector<Claim>& claims) {
  for (const Claim& claim : claims) {
    if (claim.source == source) return claim;
  }
  throw std::logic_error("the run says nothing of " + std::string(source));
}

Claim claim_of(std::string_view source, const Scenario& scenario) {
  return find_claim(source, quick_run(scenario).claims);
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

// Each case takes a run that meets the claim, and puts one figure of its report out of bounds.
TEST(Claim, EachSideCanFailAlone) {
  struct Case {
    Algorithm algorithm;
    const char* source;
    std::function<void(Report&)> spoil;
  };
  const auto phase = [](Report& report, std::string_view name) -> Phase& {
    for (Phase& each : report.phases) {
      if (each.name == name) return each;
    }
    throw std::logic_error("the run has no " + std::string(name));
  };
  using Figure = std::uint64_t Census::*;
  const auto after = [&](const char* procedure, Figure figure, std::uint64_t value) {
    return [=](Report& report) {
      Phase& ended = phase(report, procedure);
      ended.census.*figure = report.steps[ended.last_step - 1].census.*figure = value;
    };
  };
  const auto cost = [&](const char* procedure, std::uint64_t Costs::*figure, std::uint64_t value) {
    return [=](Report& report) { phase(report, procedure).costs.*figure = value; };
  };
  const auto at_end = [](Figure figure, std::uint64_t value) {
    return [=](Report& report) { report.census.*figure = value; };
  };
  constexpr std::uint64_t kN = 2 * kClaimNodes;
  constexpr Figure kLeast = &Census::min_cluster_size;
  constexpr Figure kMost = &Census::max_cluster_size;
  const char* growing = "GrowInitialClusters";
  const char* squaring = "SquareClusters";
  const std::vector<Case> cases{
      {kCluster1, "Lemma 5", after(growing, &Census::clustered, kN * 8 / 10)},
      {kCluster1, "Lemma 5", after(growing, kLeast, 8)},
      {kCluster1, "Lemma 6", after(squaring, kLeast, 36)},
      {kCluster1, "Lemma 6", after(squaring, &Census::clustered, kN * 8 / 10)},
      {kCluster1, "Lemma 7", after("MergeAllClusters", &Census::clusters, 2)},
      {kCluster1, "Lemma 7", after("MergeAllClusters", &Census::clustered, kN * 8 / 10)},
      {kCluster1, "Lemma 8", after("UnclusteredNodesPull", &Census::clusters, 2)},
      {kCluster1, "Lemma 8", after("UnclusteredNodesPull", &Census::clustered, kN - 1)},
      {kCluster2, "Lemma 11", after(growing, &Census::clustered, kN / 18)},
      {kCluster2, "Lemma 11", after(growing, &Census::clustered, kN / 2)},
      {kCluster2, "Lemma 11", after(growing, kLeast, 19)},
      {kCluster2, "Lemma 11", after(growing, kMost, 8 * 38 + 1)},
      {kCluster2, "Lemma 11", cost(growing, &Costs::messages, 5 * kN + 1)},
      {kCluster2, "Lemma 11", cost(growing, &Costs::max_message_ids, 9)},
      {kCluster2, "Lemma 12", after(squaring, kLeast, 38 * 38 / 17)},
      {kCluster2, "Lemma 12", after(squaring, kMost, 8 * 38 * 38 + 1)},
      {kCluster2, "Lemma 12", after(squaring, &Census::clustered, kN / 2)},
      {kCluster2, "Lemma 12",
       [&](Report& report) {
         for (StepSummary& each : report.steps) each.census.clustered = kN / 18;
       }},
      {kCluster2, "Lemma 12", cost(squaring, &Costs::messages, 5 * kN + 1)},
      {kCluster2, "Lemma 12", cost(squaring, &Costs::max_message_ids, 9)},
      {kCluster2, "Lemma 7", after("MergeAllClusters", &Census::clustered, kN / 18)},
      {kCluster2, "Lemma 13", after("BoundedClusterPush", kMost, kN / 2 - 1)},
      {kCluster2, "Theorem 2", at_end(&Census::informed, kN - 1)},
      {kCluster2, "Theorem 2", [](Report& report) { report.costs.max_message_ids = 9; }},
      {kCluster3, "Theorem 18", at_end(&Census::clustered, kN - 1)},
      {kCluster3, "Theorem 18", at_end(kMost, 128)},
      {kCluster3, "Theorem 18", cost(growing, &Costs::messages, 25 * kN)},
      {kCluster3, "Theorem 18", cost("ClusterResize", &Costs::max_message_ids, 9)},
  };
  for (const Algorithm algorithm : {kCluster1, kCluster2, kCluster3}) {
    PlanRequest request{algorithm, kN};
    if (takes_delta(algorithm)) request.delta = 384;
    const Scenario scenario = plan(request);
    const Report real = quick_run(scenario);
    for (std::size_t number = 0; number < cases.size(); ++number) {
      if (cases[number].algorithm != algorithm) continue;
      Report spoiled = real;
      cases[number].spoil(spoiled);
      EXPECT_TRUE(find_claim(cases[number].source, real.claims).held) << "case " << number;
      EXPECT_FALSE(find_claim(cases[number].source, assess_claims(scenario, spoiled)).held)
          << "case " << number;
    }
  }
}

// The plan for 2^22 nodes squares once, and then resizes. The paper activates one cluster in s.
TEST(Erratum, 10SquaringOvershootsAndTheNextResizeListsLogNLeaders) {
  SKIP_UNDER_SANITIZERS();
  Scenario scenario = plan({.algorithm = kCluster3, .n = 1U << 22U, .delta = 1U << 19U});
  const auto resize =
      std::find_if(scenario.steps.begin(), scenario.steps.end(),
                   [](const PlannedStep& each) { return each.procedure == "SquareClusters"; });
  const ClusterSize size = std::get<step::Resize>(resize->step).size;
  const auto mean_size = [](const Report& report) {
    const Census& squared = report.phases.at(1).census;
    return squared.clustered / squared.clusters;
  };
  const Report repaired = quick_run(scenario);
  EXPECT_LE(mean_size(repaired), 8 * size * size / 22);
  EXPECT_LE(repaired.costs.max_message_ids, 8);
  EXPECT_EQ(verdict_of(find_claim("Theorem 18", repaired.claims)), "met");

  std::next(resize)->step = step::Activate{{1, size}};
  const Report literal = quick_run(scenario);
  EXPECT_GE(mean_size(literal), size * size);
  EXPECT_GT(literal.costs.max_message_ids, 8);
  EXPECT_EQ(verdict_of(find_claim("Theorem 18", literal.claims)), "not met");
}

TEST(Claim, IsUndecidedWhereOneOfItsBoundsCannotBeBroken) {
  EXPECT_EQ(claim_of("Lemma 11", plan({kCluster2, 256})).undecided,
            "at this n, the limit on the share of clustered nodes is 90% or more");
  EXPECT_EQ(claim_of("Lemma 13", plan({kCluster2, kClaimNodes})).undecided,
            "in 9 rounds the nodes cannot send over 10 messages each");
  const Claim vacuous = claim_of("Theorem 19", planned({kCluster1, 1024, {}, {95, 100}}));
  EXPECT_TRUE(vacuous.held);
  EXPECT_EQ(verdict_of(vacuous), "undecided");
}

// Lemma 10: how often a push grows a cluster by 2 - 2 / f, with n / f nodes clustered and f = log
// n.
double rate_of_doubling(std::uint64_t log_n, std::uint64_t members, Fraction activation,
                        std::uint64_t seeds) {
  Scenario scenario{.n = std::uint64_t{1} << log_n,
                    .steps = {{step::Activate{activation}}, {step::Recruit{}}}};
  for (std::uint64_t node = 0; node < scenario.n / log_n; ++node) {
    if (node == 0 || node >= members) {
      scenario.clusters.push_back({node_at(node)});
    } else {
      scenario.clusters.front().followers.push_back(node_at(node));
    }
  }
  // Only the first cluster pushes.
  if (activation.numerator > 0) scenario.heads[1] = {NodeId{0}};
  double met = 0;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    scenario.seed = Seed{seed};
    met += quick_run(scenario).census.max_cluster_size >= 2 * members - 2 * members / log_n ? 1 : 0;
  }
  return met / static_cast<double>(seeds);
}

TEST(Claim, Lemma10APushNearlyDoublesAClusterOfFLogN) {
  EXPECT_GE(rate_of_doubling(16, 256, {1, 2}, sample_size(100, 1000)), 0.99);
  EXPECT_EQ(rate_of_doubling(16, 256, {0, 1}, 10), 0);
}

// It fails if three pushes are lost where one is expected, which has a chance near 8% at any n.
TEST(Erratum, 11AClusterOfLogNFailsToDoubleWithConstantChance) {
  SKIP_UNDER_SANITIZERS();
  for (const std::uint64_t log_n : {12U, 16U})
    EXPECT_NEAR(rate_of_doubling(log_n, log_n, {1, 2}, 500), 0.92, 0.05) << log_n;
}

void repeat(Scenario& scenario, int times, const std::vector<PlannedStep>& steps) {
  for (int time = 0; time < times; ++time)
    scenario.steps.insert(scenario.steps.end(), steps.begin(), steps.end());
}

// The lowest nodes, in clusters of one size.
void start_clustered(Scenario& scenario, std::uint64_t clusters, ClusterSize size) {
  for (std::uint64_t node = 0; node < clusters * size; ++node) {
    if (node % size == 0) {
      scenario.clusters.push_back({node_at(node)});
    } else {
      scenario.clusters.back().followers.push_back(node_at(node));
    }
  }
}

// Algorithm 4 from MergeClusters on, with C'' = 8 and the start that the proof assumes.
TEST(Erratum, 12MergeClustersLeavesClustersThatStaySmall) {
  SKIP_UNDER_SANITIZERS();
  const std::uint64_t log_n = sample_size(20, 22);
  const auto smallest_against_goal = [&](std::uint64_t delta, bool dissolves) {
    const ClusterSize goal = delta / 8;
    const auto size = static_cast<ClusterSize>(std::ceil(std::sqrt(delta * log_n) / 8));
    Scenario scenario{.n = std::uint64_t{1} << log_n,
                      .steps = {{step::Activate{{10 * size, goal}}},
                                {step::Absorb{step::Absorb::Choice::kRandom}},
                                {step::Activate{{1, 1}}}}};
    start_clustered(scenario, scenario.n / log_n / size, size);
    repeat(scenario, 8,
           {{step::Resize{goal}}, {step::Recruit{}}, {step::CheckGrowth{1, {11, 10}}}});
    if (dissolves) scenario.steps.push_back({step::Dissolve{goal}});
    repeat(scenario, 10, {{step::Pull{}}});
    scenario.steps.push_back({step::Resize{goal}});
    const Census end = quick_run(scenario).census;
    EXPECT_EQ(end.clustered, scenario.n);
    return static_cast<double>(end.min_cluster_size) / static_cast<double>(goal);
  };
  // It falls as 1 / sqrt(delta).
  const std::uint64_t delta = std::uint64_t{1} << (log_n - 4);
  const double literal = smallest_against_goal(delta, false);
  EXPECT_LT(literal, 0.5);
  EXPECT_NEAR(smallest_against_goal(delta / 4, false) / literal, 2, 0.4);
  EXPECT_GE(smallest_against_goal(delta, true), 1);
}

// The survivors that neither call a live node nor are called by one.
std::vector<NodeId> cut_off_in(const Scenario& scenario, Round rounds) {
  const PerNode<bool> failed = failed_nodes(scenario);
  PerNode<bool> is_out = failed;
  for (const NodeId node : failed.nodes()) {
    for (Round round = 1; round <= rounds && !failed[node]; ++round) {
      const NodeId callee = contact(scenario, node, round);
      if (!failed[callee]) is_out[node] = is_out[callee] = true;
    }
  }
  std::vector<NodeId> cut_off;
  for (const NodeId node : failed.nodes()) {
    if (!is_out[node]) cut_off.push_back(node);
  }
  return cut_off;
}

TEST(Erratum, 13ASurvivingSourceMayMeetNoLiveNode) {
  SKIP_UNDER_SANITIZERS();
  const auto rounds = static_cast<Round>(sample_size(10, 16));
  const std::uint64_t largest = std::uint64_t{1} << sample_size(17, 21);
  for (const std::uint64_t n : {largest / 4, largest}) {
    Scenario scenario{.n = n, .random_failures = n / 4 * 3};
    const std::vector<NodeId> cut_off = cut_off_in(scenario, rounds);
    // The share of such nodes does not depend on n.
    const double expected = static_cast<double>(n) / 4 * std::pow(0.75 * std::exp(-0.25), rounds);
    EXPECT_NEAR(static_cast<double>(cut_off.size()), expected, 4 * std::sqrt(expected));
    scenario.sources = cut_off;
    scenario.steps.assign(rounds, {step::Gossip{step::Gossip::Direction::kPushPull}});
    EXPECT_EQ(quick_run(scenario).census.informed, cut_off.size());
  }

  // Cluster2 with O(log log n) pulls informs its cluster if the source is in it, and else nobody.
  Scenario scenario = planned({.n = kClaimNodes, .tolerate = {3, 4}, .max_pulls = 8});
  fast::Engine engine(scenario, {.threads = 1});
  while (!engine.done()) engine.advance();
  std::map<bool, NodeId> survivor;  // By whether it is clustered.
  for (const NodeId node : AllNodes{scenario.n}) {
    const State state = engine.state_of(node);
    if (!state.failed) survivor[state.follow != kNobody] = node;
  }
  scenario.sources = std::vector{survivor.at(false)};
  EXPECT_EQ(quick_run(scenario).census.informed, 1);
  scenario.sources = std::vector{survivor.at(true)};
  const Census end = quick_run(scenario).census;
  EXPECT_EQ(end.informed, end.clustered);
  EXPECT_GT(end.informed, end.alive * 9 / 10);
}

// Algorithm 2 from BoundedClusterPush on, with 92% failed. The cluster starts with one survivor in
// log n, so a smaller share stands for a larger network.
TEST(Erratum, 14BoundedClusterPushStopsAtOnceIfNineTenthsFail) {
  SKIP_UNDER_SANITIZERS();
  constexpr std::uint64_t kN = 1U << 20U;
  constexpr std::uint64_t kAlive = kN * 8 / 100;
  Scenario start{.n = kN, .steps = {{step::Activate{{1, 1}}}}};
  for (std::uint64_t node = kAlive; node < kN; ++node) start.failed.push_back(node_at(node));
  const auto calls_a_survivor = [&](std::uint64_t log_n, Fraction factor) {
    Scenario scenario = start;
    start_clustered(scenario, 1, kAlive / log_n);
    repeat(scenario, 100, {{step::Recruit{}}, {step::CheckGrowth{1, factor}}});
    repeat(scenario, 260, {{step::Pull{}}});
    const Report report = quick_run(scenario);
    EXPECT_EQ(report.census.clustered, kAlive);
    return static_cast<double>(report.costs.calls) / kAlive;
  };
  // The pulls grow the cluster by 1.08 a round, and take 18 rounds to make up a factor of four.
  EXPECT_NEAR(calls_a_survivor(80, {11, 10}) - calls_a_survivor(20, {11, 10}), 18, 3);
  EXPECT_NEAR(calls_a_survivor(80, {26, 25}) - calls_a_survivor(20, {26, 25}), 0, 5);
}

}  // namespace
}  // namespace gossip::testing
