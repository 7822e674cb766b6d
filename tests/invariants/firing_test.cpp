// Each invariant fires on a real step that was spoiled in one way, and not on the step as it was.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <set>

namespace gossip::testing {
namespace {

struct Spoiling {
  Invariant invariant;
  Sketch sketch;
  std::function<void(StepRecord&)> spoil;
};

State& state(StepRecord& record, int node) { return record.states[static_cast<NodeId>(node)]; }

std::function<void(StepRecord&)> ends_following(const std::vector<int>& leaders) {
  return [leaders = ids(leaders)](StepRecord& record) {
    for (const NodeId node : record.states.nodes())
      record.states[node].follow = leaders[index(node)];
  };
}

std::function<void(StepRecord&)> flips(bool State::*flag, const std::vector<int>& nodes) {
  return [=](StepRecord& record) {
    for (const int node : nodes) state(record, node).*flag = !(state(record, node).*flag);
  };
}

const Sketch kCounting{
    .step = step::Size{}, .follow = {0, 0, 0, kNone, kNone}, .informed = {1}, .failed = {4}};
const Sketch kPulling{.step = step::Pull{},
                      .follow = {0, kNone, kNone, kNone, 4},
                      .contacts = {1, 0, 3, 0, 0},
                      .failed = {3}};
const Sketch kRecruiting{step::Recruit{}, {0, 1, kNone, kNone}, {0}, {2, 0, 0, 0}};
const Sketch kResizing{step::Resize{2}, {0, 0, 0, 0, 0, 0, kNone}};
const Sketch kAbsorbing{step::Absorb{}, {0, 1, 2, 2, kNone}, {0, 1}, {3, 3, 0, 0, 0}};
const Sketch kAbsorbingAny{
    step::Absorb{step::Absorb::Choice::kRandom}, {0, 1, 2}, {0, 1}, {2, 0, 0}};
const Sketch kPushing{
    .step = step::PushRumor{}, .follow = {0, kNone, kNone}, .contacts = {1, 0, 0}, .informed = {0}};

std::vector<Spoiling> spoiled_calls() {
  using enum Invariant;
  return {
      {kModelRange, kCounting, [](StepRecord& record) { record.states = States(2); }},
      {kModelRange, kCounting, ends_following({0, 0, 5, kNone, kNone})},
      {kModelRange, kCounting, [](StepRecord& record) { record.calls[0].to = NodeId{5}; }},
      {kModelRounds, kCounting, [](StepRecord& record) { ++record.rounds; }},
      {kModelRounds, kCounting, [](StepRecord& record) { record.calls[0].round = 2; }},
      {kModelFailedSilent, kCounting, [](StepRecord& record) { record.calls[0].from = NodeId{4}; }},
      {kModelFailedSilent, kPulling,
       [](StepRecord& record) { record.calls[1].message.flag = true; }},
      {kModelOneCall, kCounting, [](StepRecord& record) { record.calls[1] = record.calls[0]; }},
      {kModelContact, kPulling, [](StepRecord& record) { record.calls[1].to = NodeId{1}; }},
      {kModelKnownAddress, kPulling,
       [](StepRecord& record) { record.calls[0].addressing = Addressing::kDirect; }},
      {kModelKnownContent, kCounting,
       [](StepRecord& record) { record.calls[0].message.ids = IdList(NodeId{3}); }},
      {kModelKnownContent, kCounting,
       [](StepRecord& record) { record.calls[1].message = {.rumor = true}; }},
      {kModelOneAnswer, kCounting, [](StepRecord& record) { record.calls[3].message.count = 9; }},
      {kModelLearnedState, kPulling, [](StepRecord& record) { record.calls[0].message = {}; }},
      {kModelLearnedState, kPushing, [](StepRecord& record) { record.calls.clear(); }},
      {kMessageSize, kCounting, [](StepRecord& record) { record.calls[0].message.rumor = true; }},
      {kMessageSize, kResizing,
       [](StepRecord& record) {
         for (Call& call : std::span(record.calls).last(5))
           call.message.ids = IdList(ids({0, 1, 3, 5}));
       }},
      {kProtocolCalls, kPulling, [](StepRecord& record) { record.calls.pop_back(); }},
      {kProtocolCalls, kCounting, [](StepRecord& record) { record.calls[0].to = NodeId{1}; }},
      {kProtocolCalls,
       {step::MedianCounter{}, {kNone, kNone}},
       [](StepRecord& record) { record.calls.pop_back(); }},
      {kProtocolContent, kCounting,
       [](StepRecord& record) { record.calls[0].message.flag = true; }},
  };
}

std::vector<Spoiling> spoiled_states() {
  using enum Invariant;
  const Sketch dissolving{step::Dissolve{2}, {0, 0, 2}};
  const Sketch growing{.step = step::CheckGrowth{1, {2, 1}}, .follow = {0, 0}, .active = {0}};
  return {
      {kModelFailedUnchanged, kCounting, flips(&State::informed, {4})},
      {kModelFailedUnchanged, kCounting, flips(&State::failed, {3})},
      {kClusteringLeader, kResizing, ends_following({1, 2, 3, 3, 5, 5, kNone})},
      {kClusteringActive, kResizing, flips(&State::active, {0})},
      {kClusteringActive, kResizing, flips(&State::active, {6})},
      {kRumorKept, kCounting, flips(&State::informed, {1})},
      {kStepFrame, kCounting, flips(&State::joined, {1})},
      {kStepFrame, kCounting, flips(&State::pushed, {1})},
      {kStepFrame, kCounting, flips(&State::informed, {0})},
      {kStepFrame, kCounting, flips(&State::active, {0, 1, 2})},
      {kStepFrame, kCounting, ends_following({0, 0, 0, 0, kNone})},
      {kStepFrame, kResizing, [](StepRecord& record) { state(record, 0).size = 2; }},
      {kSeedSingletons, {step::Seed{{1, 1}}, {kNone, kNone}}, ends_following({0, 0})},
      {kCoinCertain, {step::Activate{{1, 1}}, {0}}, flips(&State::active, {0})},
      {kCoinCertain, {step::Activate{{0, 1}}, {0}}, flips(&State::active, {0})},
      {kSizeExact, kCounting, [](StepRecord& record) { state(record, 2).size = 2; }},
      {kDissolveLowerBound, dissolving, ends_following({0, 0, 2})},
      {kDissolveUntouched, dissolving, ends_following({1, 1, kNone})},
      {kGrowthDecision, growing, flips(&State::active, {0, 1})},
      {kResizeMembership, kResizing, ends_following({1, 1, 3, 3, 6, 6, 6})},
      {kResizeUpperBound, kResizing, ends_following({1, 1, 5, 5, 5, 5, kNone})},
      {kResizeLowerBound, kResizing, ends_following({0, 3, 3, 3, 5, 5, kNone})},
      {kResizeBalance,
       {step::Resize{3}, {0, 0, 0, 0, 0, 0, 0, 0}},
       ends_following({2, 2, 2, 7, 7, 7, 7, 7})},
      {kResizeLeader, kResizing, ends_following({0, 0, 3, 3, 5, 5, kNone})},
      {kResizeParts, kResizing, ends_following({2, 2, 2, 5, 5, 5, kNone})},
      {kResizeParts, kResizing, ends_following({2, 3, 2, 3, 5, 5, kNone})},
      {kMergeWhole, kAbsorbing, ends_following({0, 1, 0, 1, kNone})},
      {kMergeWhole, kAbsorbing, ends_following({0, 1, 0, 0, 4})},
      {kMergeTarget, kAbsorbing, ends_following({0, 1, 1, 1, kNone})},
      {kMergeTarget, kAbsorbingAny, ends_following({0, 1, 1})},
      {kMergeTarget, {step::MergeDown{}, {0, 1}}, ends_following({0, 1})},
      {kJoinOnlyUnclustered, kPulling, ends_following({0, 0, kNone, kNone, 0})},
      {kJoinOffer, kPulling, ends_following({0, 0, 0, kNone, 4})},
      {kJoinOffer, kRecruiting, flips(&State::joined, {2})},
      {kJoinOffer, kRecruiting, ends_following({0, 1, 0, 1})},
      {kMedianCounter,
       {.step = step::MedianCounter{3, 2}, .follow = {kNone, kNone}, .informed = {0}},
       [](StepRecord& record) { state(record, 0).counter = 2; }},
      {kSprintBest,
       {step::Volunteer{{1, 1}}, {kNone, kNone}},
       [](StepRecord& record) { state(record, 0).best = kNobody; }},
      {kSprintBest,
       {step::Sprint{}, {kNone, kNone}},
       [](StepRecord& record) { state(record, 0).lead = NodeId{0}; }},
      {kStepFrame, kCounting, [](StepRecord& record) { state(record, 0).lead = NodeId{0}; }},
      {kStepFrame, kCounting, [](StepRecord& record) { state(record, 0).best = NodeId{0}; }},
      {kStepFrame, kCounting, [](StepRecord& record) { state(record, 0).counter = 1; }},
      {kShareAllOrNone,
       {.step = step::Share{}, .follow = {0, 0, 0}, .informed = {1}},
       flips(&State::informed, {2})},
      {kRumorSpread, kPushing, flips(&State::informed, {2})},
      {kRumorSpread, kPushing, flips(&State::pushed, {1})},
      {kRumorSpread,
       {.step = step::PullRumor{}, .follow = {kNone, kNone}, .informed = {0}},
       flips(&State::informed, {1})},
  };
}

void expect_first_to_fire(const std::vector<Spoiling>& spoilings, Level level) {
  for (const Spoiling& spoiling : spoilings) {
    SCOPED_TRACE(std::string(name_of(spoiling.invariant)) + " in " +
                 describe(spoiling.sketch.step));
    const Scenario scenario = spoiling.sketch.scenario();
    StepRecord record = Simulation(scenario).advance();
    EXPECT_TRUE(Judge(scenario).observe(record));
    spoiling.spoil(record);
    Judge judge(scenario, level);
    ASSERT_FALSE(judge.observe(record));
    EXPECT_EQ(judge.violations().front().invariant, spoiling.invariant)
        << describe(judge.violations().front());
    EXPECT_EQ(judge.report().verdict(), Verdict::kViolation);
    EXPECT_EQ(judge.report().miss, std::nullopt);
  }
}

TEST(Invariants, FireOnSpoiledCalls) { expect_first_to_fire(spoiled_calls(), Level::kCalls); }
TEST(Invariants, FireOnSpoiledStatesWithoutSeeingCalls) {
  expect_first_to_fire(spoiled_states(), Level::kStates);
}

TEST(Invariants, EachHasASpoilingAndItsOwnRow) {
  std::set<Invariant> fired;
  for (const auto& list : {spoiled_calls(), spoiled_states()}) {
    for (const Spoiling& spoiling : list) fired.insert(spoiling.invariant);
  }
  for (const InvariantFacts& facts : all_invariants()) {
    EXPECT_TRUE(fired.contains(facts.invariant)) << facts.name;
    EXPECT_EQ(name_of(facts.invariant), facts.name);
  }
}

TEST(Violation, SendsItsReaderToTheCause) {
  const Scenario scenario = kResizing.scenario();
  StepRecord record = Simulation(scenario).advance();
  ends_following({5, 3, 5, 3, 5, 5, kNone})(record);
  Judge judge(scenario);
  ASSERT_FALSE(judge.observe(record));
  EXPECT_EQ(describe(judge.violations().front()),
            "resize.upper-bound broke at step 1, resize(2), round 2:\n"
            "  nodes:    0 2 4 5\n"
            "  expected: at most 3 members\n"
            "  actual:   the cluster led by 5 has 4 members (0 2 4 5)\n");
  EXPECT_THROW(judge.observe(record), std::logic_error);
}

}  // namespace
}  // namespace gossip::testing
