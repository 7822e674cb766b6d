// What invariants/ offers to other folders and to users, beside its checks.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/invariants/caveats.hpp>
#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/luck/choices.hpp>
#include <gossipref/invariants/steps/lookups.hpp>

namespace gossip::testing {
namespace {

TEST(Caveats, AreSpelledOutEvenIfThereAreNone) {
  EXPECT_EQ(describe(Caveats{}), "taken on trust: nothing\n");
  EXPECT_EQ(describe(Caveats{{{"coins", "its coins"}}, {{"picks", "odd picks"}}}),
            "taken on trust: its coins\nwarning: odd picks\n");
}

TEST(Choices, TheSeededCoinsAreThoseOfTheReference) {
  const Scenario scenario{.n = 50, .steps = {{step::Seed{{1, 3}}}}};
  std::vector<NodeId> winners;
  for (const NodeId node : AllNodes{scenario.n}) {
    if (seeded_coin(scenario, 1, node)) winners.push_back(node);
  }
  EXPECT_FALSE(winners.empty());
  EXPECT_EQ(winners, nodes_with(Simulation(scenario).advance().states, &State::active));
}

TEST(ClaimsOfARun, HaveThreeVerdictsAndNeedNoCensus) {
  EXPECT_EQ(verdict_of({"", "", "", true}), "met");
  EXPECT_EQ(verdict_of({"", "", "", false}), "not met");
  EXPECT_EQ(verdict_of({"", "", "", true, "too small"}), "undecided");
  const Scenario scenario = planned({Algorithm::kCluster1, 100});
  const Report report = checked_run(scenario);
  const std::vector<Claim> claims = assess_claims(scenario, report);
  ASSERT_FALSE(claims.empty());
  EXPECT_EQ(claims.front().measured, report.claims.at(0).measured);
}

TEST(BaselineProtocol, CanBeCheckedAlone) {
  const Scenario scenario{.n = 5, .steps = {{step::Gossip{step::Gossip::Direction::kPushPull}}}};
  const Step& step = scenario.steps.front().step;
  const States before = initial_states(scenario);
  StepRecord record = Simulation(scenario).advance();
  const auto violations = [&] {
    const ClusterSizes sizes = cluster_sizes(before);
    Findings findings(step, record);
    check_baseline_protocol({scenario, step, record, before, record.states, sizes, sizes},
                            findings);
    return findings.take();
  };
  EXPECT_TRUE(violations().empty());
  record.calls.pop_back();
  EXPECT_FALSE(violations().empty());
}

TEST(RoundsOfAStep, CanBeCheckedAlone) {
  const Scenario scenario{.n = 5, .steps = {{step::Gossip{step::Gossip::Direction::kPushPull}}}};
  const Step& step = scenario.steps.front().step;
  StepRecord record = Simulation(scenario).advance();
  const auto violations = [&] {
    Findings findings(step, record);
    check_rounds(step, record, 1, 0, findings);
    return findings.take();
  };
  EXPECT_TRUE(violations().empty());
  ++record.rounds;
  EXPECT_EQ(violations().at(0).invariant, Invariant::kModelRounds);
}

TEST(RoundsOfAStep, AreNotJudgedOutsideThePlan) {
  const Scenario scenario{.n = 5, .steps = {{step::Gossip{step::Gossip::Direction::kPushPull}}}};
  const StepRecord record = Simulation(scenario).advance();
  EXPECT_TRUE(judge_rounds(scenario, record, 1).empty());
  EXPECT_THROW(judge_rounds(scenario, record, 0), std::out_of_range);
  EXPECT_THROW(judge_rounds(scenario, record, 2), std::out_of_range);
}

}  // namespace
}  // namespace gossip::testing
