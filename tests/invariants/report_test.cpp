#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/invariants/rulebook.hpp>
#include <gossipref/invariants/wording.hpp>

namespace gossip::testing {
namespace {

TEST(Costs, AreCountedAsTheModelSays) {
  // Three followers push an ID, and each pulls two; an ID of 0..4 has 3 bits.
  EXPECT_EQ(checked_run(Sketch{step::Resize{2}, {0, 0, 0, 0, kNone}}.scenario()).costs,
            (Costs{.calls = 6, .messages = 6, .bits = 27, .max_fan_in = 3, .max_message_ids = 2}));
  Scenario pulling = Sketch{
      .step = step::PullRumor{},
      .follow = {kNone, kNone, kNone},
      .contacts = {1, 0, 1},
      .informed = {0}}.scenario();
  pulling.rumor_bits = 100;
  EXPECT_EQ(checked_run(pulling).costs,
            (Costs{.calls = 2, .messages = 1, .bits = 100, .max_fan_in = 1}));
}

TEST(Report, GivesTheRoundInWhichTheLastNodeHeard) {
  const auto rounds_to_inform = [](const std::vector<int>& informed) {
    return checked_run(
               Sketch{.step = step::Share{}, .follow = {0, 0, 0}, .informed = informed}.scenario())
        .rounds_to_inform;
  };
  EXPECT_EQ(rounds_to_inform({0, 1, 2}), 0);
  EXPECT_EQ(rounds_to_inform({1, 2}), 1);
  EXPECT_EQ(rounds_to_inform({1}), 2);
  EXPECT_EQ(rounds_to_inform({}), std::nullopt);
}

TEST(Report, NamesTheCauseOfAMiss) {
  const auto cause = [](Goal goal, const std::vector<int>& follow,
                        const std::vector<int>& informed) {
    Scenario scenario =
        Sketch{.step = step::Share{}, .follow = follow, .informed = informed}.scenario();
    scenario.goal = goal;
    return checked_run(scenario).miss.value_or("");
  };
  EXPECT_EQ(cause(Goal::kInformed, {0, 0}, {}), "there is no source");
  EXPECT_EQ(cause(Goal::kInformed, {0, 1}, {0}),
            "1 of 2 live nodes is uninformed: 2 clusters and 0 unclustered nodes were left");
  EXPECT_THAT(cause(Goal::kInformed, {kNone, kNone}, {0}),
              ::testing::HasSubstr("no cluster formed"));
  EXPECT_EQ(cause(Goal::kClustered, {0, kNone}, {}), "1 of 2 live nodes is unclustered");
  EXPECT_EQ(cause(Goal::kNone, {0, kNone}, {}), "");
}

TEST(Report, ARunThatStopsEarlyNeverPasses) {
  const Scenario scenario = Sketch{step::Size{}, {0}}.scenario();
  EXPECT_EQ(Judge(scenario).report().verdict(), Verdict::kViolation);
}

TEST(Report, AnUnmetClaimDoesNotDecideTheVerdict) {
  const Report report = checked_run(plan({.n = 100}));
  EXPECT_EQ(report.verdict(), Verdict::kHeld);
  EXPECT_THAT(report.claims, ::testing::Contains(::testing::Field(&Claim::held, false)));
}

TEST(Digest, DependsOnEveryFieldAndOnWhoHoldsIt) {
  std::set<Digest> digests{digest_of(States(2))};
  const std::vector<State> changes{{.follow = NodeId{0}}, {.size = 1},        {.failed = true},
                                   {.active = true},      {.informed = true}, {.joined = true},
                                   {.pushed = true},      {.counter = 1},     {.best = NodeId{0}},
                                   {.lead = NodeId{0}}};
  for (const State& change : changes) {
    for (const NodeId node : AllNodes{2}) {
      States states(2);
      states[node] = change;
      digests.insert(digest_of(states));
    }
  }
  EXPECT_EQ(digests.size(), 1 + 2 * changes.size());
}

TEST(Wording, CutsLongListsShort) {
  EXPECT_EQ(words(ids({0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13})),
            "0 1 2 3 4 5 6 7 8 9 10 11 and 2 more");
  EXPECT_EQ(words(Digest{255}), "00000000000000ff");
}

TEST(Report, NamesTheFirstDozenLiveNodesThatAMissLeftOut) {
  Scenario scenario{.n = 20, .goal = Goal::kInformed, .failed = {NodeId{1}}};
  scenario.sources = {NodeId{0}};
  const Report uninformed = Judge(scenario).report();
  EXPECT_EQ(words(uninformed.left_out), "2 3 4 5 6 7 8 9 10 11 12 13");
  EXPECT_EQ(uninformed.count_left_out, 18);
  scenario.n = 4;
  scenario.goal = Goal::kClustered;
  scenario.clusters = {{.leader = NodeId{2}}};
  EXPECT_EQ(words(Judge(scenario).report().left_out), "0 3");
}

TEST(Rulebook, SpeaksOfANodeProgramInItsOwnWords) {
  State state;
  state.failed = state.informed = true;
  EXPECT_EQ(words(Rulebook::kModel, state), "down, informed");
  state.follow = NodeId{3};
  EXPECT_EQ(words(Rulebook::kModel, state), words(state));
  EXPECT_EQ(unit_of(Rulebook::kModel), "round");
}

}  // namespace
}  // namespace gossip::testing
