// The judge on runs with nothing wrong in them.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/wording.hpp>

namespace gossip::testing {
namespace {

TEST(Judge, PassesEveryAlgorithmAndAssessesItsClaims) {
  for (const auto& [algorithm, name] : kAlgorithms) {
    const Report report = checked_run(planned(
        {.algorithm = algorithm,
         .n = 3000,
         .tolerate = {1, 100},
         .delta = takes_delta(algorithm) ? std::optional<std::uint64_t>(300) : std::nullopt}));
    EXPECT_EQ(name_of(report.verdict()), "held") << name;
    EXPECT_EQ(report.claims.empty(), !is_in_paper(algorithm)) << name;
  }
}

TEST(Judge, AssessesSquaringWhereThereIsAny) {
  EXPECT_THAT(checked_run(plan({.n = 32768})).claims,
              ::testing::Contains(::testing::Field(&Claim::source, "Lemma 12")));
  const PlanRequest squaring{.algorithm = Algorithm::kCluster1, .n = 2000, .assumed_n = 1U << 26U};
  EXPECT_THAT(checked_run(plan(squaring)).claims,
              ::testing::Contains(::testing::Field(&Claim::source, "Lemma 6")));
}

TEST(Judge, KeepsUpWithTheEngine) {
  const Scenario scenario = Sketch{step::Dissolve{2}, {0, 0, 2}}.scenario();
  Simulation simulation(scenario);
  Judge judge(scenario, Level::kStates);
  judge.observe(simulation.advance());
  EXPECT_EQ(judge.states(), simulation.states());
  EXPECT_EQ(judge.start().clusters, 2);
  EXPECT_EQ(judge.summaries().back().census.clusters, 1);
  EXPECT_TRUE(is_in_paper(scenario.steps.front().step));
  EXPECT_EQ(name_of(Level::kStates), "states");
}

TEST(Judge, MakesNoClaimAboutAProcedureThatDidNotRun) {
  Scenario scenario = Sketch{step::Size{}, {0, 0}}.scenario();
  scenario.algorithm = "cluster2";
  EXPECT_THAT(checked_run(scenario).claims,
              ::testing::ElementsAre(::testing::Field(&Claim::source, "Theorem 2")));
}

TEST(Judge, CallsTooMuchFanInAMissAndNoViolation) {
  Scenario scenario = Sketch{step::Size{}, {0, 0, 0}}.scenario();
  scenario.delta = 1;
  EXPECT_EQ(checked_run(scenario).miss, "a node received 2 calls in one round, above delta = 1");
}

TEST(Judge, KnowsWhatEachNodeLearned) {
  const Scenario scenario = Sketch{step::Size{}, {0, 0, 0}}.scenario();
  Judge judge(scenario);
  judge.observe(Simulation(scenario).advance());
  const Judge moved = std::move(judge);
  EXPECT_EQ(moved.knowledge().value().learned_by(NodeId{0}), ids({0, 1, 2}));
  EXPECT_EQ(moved.knowledge().value().learned_by(NodeId{1}), ids({0}));
}

TEST(Judge, WithoutStatesCanStillJudgeRoundsAndTheStart) {
  const Scenario scenario = Sketch{
      .step = step::Size{},
      .follow = {0, 0, 2, kNone},
      .informed = {1, 3},
      .failed = {3}}.scenario();
  EXPECT_TRUE(judge_rounds(scenario, {1, 0, 2}, 1).empty());
  EXPECT_FALSE(judge_rounds(scenario, {1, 0, 3}, 1).empty());
  EXPECT_EQ(initial_census(scenario), take_census(initial_states(scenario)));
  EXPECT_THAT(describe_checks(Level::kSteps), ::testing::StartsWith("checked: 1 of 37"));
  EXPECT_THAT(describe_checks(Level::kStates),
              ::testing::HasSubstr("not checked: model.failed-silent"));
  EXPECT_THAT(describe_checks(Level::kCalls), ::testing::HasSubstr("all"));
}

}  // namespace
}  // namespace gossip::testing
