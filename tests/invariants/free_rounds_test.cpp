// The judge, on rounds of node programs that are written by hand.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/invariants/model/faults.hpp>
#include <gossipref/invariants/model/round_judge.hpp>
#include <gossipref/invariants/rulebook.hpp>

namespace gossip::testing {
namespace {

// Node 0 has the rumor and pushes it to node 1, and node 2 has failed.
struct OnePush {
  Scenario scenario{.n = 3, .failed = ids({2}), .sources = ids({0})};
  StepRecord record{.number = 1, .rounds = 1};

  OnePush() {
    scenario.goal = Goal::kInformed;
    scenario.contacts[1] = ids({1, 0, 0});
    record.states = initial_states(scenario);
    record.states[NodeId{1}].informed = true;
    record.calls = {
        {1, NodeId{0}, NodeId{1}, CallKind::kPush, Addressing::kRandom, {.rumor = true}}};
  }
};

TEST(FreeRounds, PassesAndReportsAnHonestRound) {
  const OnePush round;
  for (const Level level : {Level::kStates, Level::kCalls}) {
    Judge judge(round.scenario, level, Rulebook::kModel);
    EXPECT_TRUE(judge.observe(round.record));
    const Report report = judge.report();
    EXPECT_EQ(report.verdict(), Verdict::kHeld);
    EXPECT_EQ(report.rounds_to_inform, 1U);
    EXPECT_EQ(report.costs.calls, 1U);
  }
}

TEST(FreeRounds, NamesTheRuleThatASpoiledRoundBreaks) {
  using enum Invariant;
  const std::vector<std::pair<Invariant, void (*)(StepRecord&)>> spoilers{
      {kModelRounds, [](StepRecord& record) { record.rounds_before = 1; }},
      {kModelOneCall, [](StepRecord& record) { record.calls[0].kind = CallKind::kReply; }},
      {kNodeCount, [](StepRecord& record) { record.calls[0].message.count = 5; }},
      {kModelKnownAddress,
       [](StepRecord& record) { record.calls[0].addressing = Addressing::kDirect; }},
      {kModelLearnedState, [](StepRecord& record) { record.calls[0].message = {}; }},
      {kRumorKept, [](StepRecord& record) { record.states[NodeId{0}].informed = false; }},
      {kModelFailedUnchanged,
       [](StepRecord& record) { record.states[NodeId{2}].informed = true; }}};
  for (const auto& [rule, spoil] : spoilers) {
    OnePush round;
    spoil(round.record);
    Judge judge(round.scenario, Level::kCalls, Rulebook::kModel);
    judge.observe(round.record);
    const std::vector<Violation>& violations = judge.violations();
    ASSERT_FALSE(violations.empty()) << name_of(rule);
    EXPECT_THAT(headline_of(violations.front()),
                ::testing::StartsWith(std::string(name_of(rule)) + " broke in round"));
    EXPECT_THAT(invariants_of(Rulebook::kModel, Level::kCalls), ::testing::Contains(rule));
  }
  EXPECT_THAT(invariants_of(Rulebook::kModel, Level::kStates),
              ::testing::Not(::testing::Contains(kModelOneCall)));
}

// What the judge says of that round, if its push is lost or its source crashes, under these faults.
enum class Mishap { kNone, kLostPush, kLostPullWithAnswer, kCrash };
std::string judged_under(const NetworkFaults& faults, Mishap mishap, Level level = Level::kCalls) {
  OnePush round;
  std::vector<Call> lost;
  if (mishap != Mishap::kNone) {
    lost.swap(round.record.calls);
    round.record.states[NodeId{1}].informed = false;
  }
  if (mishap == Mishap::kLostPullWithAnswer) lost.front().kind = CallKind::kPull;
  if (mishap == Mishap::kCrash) {
    lost.clear();
    round.record.states[NodeId{0}].failed = true;
  }
  Judge judge(round.scenario, level, Rulebook::kModel, &faults);
  if (judge.observe_with_losses(round.record, lost)) return judge.report().miss.value_or("held");
  const Invariant broken = judge.violations().front().invariant;
  EXPECT_THAT(invariants_of(Rulebook::kModel, level, true), ::testing::Contains(broken));
  return std::string(name_of(broken));
}

TEST(FreeRounds, LoseACallExactlyWhenTheFaultsSaySo) {
  const NetworkFaults single{.single = {{1, SingleFault::Kind::kLostCall, NodeId{0}}}};
  for (const NetworkFaults& faults : {single, NetworkFaults{{SeededFault{{1, 1}}}}}) {
    EXPECT_EQ(judged_under(faults, Mishap::kLostPush), "1 of 2 live nodes is uninformed");
    EXPECT_EQ(judged_under(faults, Mishap::kNone), "model.loss");
    EXPECT_EQ(judged_under(faults, Mishap::kLostPullWithAnswer), "model.loss");
  }
  const NetworkFaults later{{.loss = SeededFault{{1, 1}, 2}, .partition = SeededFault{{}, 2}}};
  EXPECT_TRUE(later.seeded.any());
  EXPECT_EQ(judged_under(later, Mishap::kNone), "held");
  EXPECT_EQ(judged_under(later, Mishap::kLostPush), "model.loss");
}

TEST(FreeRounds, CrashANodeExactlyWhenTheFaultsSaySo) {
  const NetworkFaults single{.single = {{1, SingleFault::Kind::kCrash, NodeId{0}}}};
  const NetworkFaults busiest{{.crash_busiest = SeededFault{{1, 1}, 1, 1}}};
  for (const Level level : {Level::kStates, Level::kCalls}) {
    for (const NetworkFaults& faults : {single, busiest}) {
      EXPECT_THAT(judged_under(faults, Mishap::kCrash, level),
                  ::testing::StartsWith("no informed node survived"));
      EXPECT_EQ(judged_under(faults, Mishap::kNone, level), "model.crash");
    }
    EXPECT_EQ(judged_under({}, Mishap::kCrash, level), "model.crash");
  }
}

TEST(FaultSchedule, CrashesItsShareAndCutsTheNetworkInHalf) {
  FaultSchedule schedule({{.crash = SeededFault{{1, 3}, 1, 2}, .partition = SeededFault{}}},
                         Seed{1}, NodeSet(11));
  std::size_t crashed = 0;
  for (int round = 1; round <= 2; ++round) crashed += schedule.begin_round().size();
  EXPECT_EQ(crashed, 3);
  EXPECT_FALSE(schedule.has_crashes_ahead());
  int cut = 0;
  for (const NodeId from : AllNodes{11}) {
    for (const NodeId to : AllNodes{11}) cut += schedule.is_lost({1, from, to}) ? 1 : 0;
  }
  EXPECT_EQ(cut, 2 * 5 * 6);
}

TEST(FreeRounds, JudgesAnAnswerThatNobodyPulls) {
  const OnePush round;
  RoundJudge judge(round.scenario, FreeStates(round.scenario), Level::kCalls, nullptr);
  const auto fault_of = [&](const Message& said) {
    const std::optional<Violation> violation = judge.judge_offered_answer(NodeId{1}, said);
    return violation ? headline_of(*violation) : "";
  };
  EXPECT_EQ(fault_of({.rumor = true}), "model.known-content broke in round 1");
  judge.observe(RoundCalls::of(round.record.calls, {}), FreeStates(round.record.states));
  EXPECT_EQ(fault_of({.ids = IdList(NodeId{1}), .count = 4, .rumor = true}), "");
  EXPECT_EQ(fault_of({.ids = IdList(NodeId{0})}), "model.known-content broke in round 2");
  EXPECT_EQ(fault_of({.count = 5}), "node.count broke in round 2");
}

TEST(FreeRounds, LetsANodeUseWhatALongListToldIt) {
  OnePush round;
  round.record.calls[0].message.ids = IdList(std::vector(40, NodeId{0}));
  RoundJudge judge(round.scenario, FreeStates(round.scenario), Level::kCalls, nullptr);
  EXPECT_TRUE(judge.observe(RoundCalls::of(round.record.calls, {}), FreeStates(round.record.states))
                  .violations.empty());
  EXPECT_FALSE(judge.judge_offered_answer(NodeId{1}, {.ids = IdList(NodeId{0})}));
  EXPECT_TRUE(judge.judge_offered_answer(NodeId{1}, {.ids = IdList(NodeId{2})}));
}

}  // namespace
}  // namespace gossip::testing
