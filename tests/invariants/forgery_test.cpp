// Of many forgeries of one step, the checkers accept exactly the runs that the reference gives for
// some coins and picks.
#include <gmock/gmock.h>

#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/luck/choices.hpp>
#include <gossipref/invariants/steps/implied_calls.hpp>
#include <set>

#include "starts.hpp"

namespace gossip::testing {
namespace {

// The states before the last step, and its record.
std::pair<States, StepRecord> last_step_of(const Scenario& scenario) {
  std::pair<States, StepRecord> last;
  for (Simulation run(scenario); !run.done(); last.second = run.advance())
    last.first = run.states();
  return last;
}

template <typename Value>
bool is_in(const std::vector<Value>& values, const Value& value) {
  return std::find(values.begin(), values.end(), value) != values.end();
}

// The last step under all coins and picks.
std::vector<StepRecord> real_runs(const Scenario& scenario) {
  const auto [before, record] = last_step_of(scenario);
  std::vector<Scenario> ways{scenario};
  ways.front().heads[record.number] = {};
  const auto branch = [&](const auto& change) {
    for (std::size_t way = ways.size(); way-- > 0;) {
      ways.push_back(ways[way]);
      change(ways.back());
    }
  };
  const StepNumber number = record.number;
  for (const NodeId node : before.nodes()) {
    if (probability_of(scenario.steps.back().step) != nullptr)
      branch([&](Scenario& way) { way.heads[number].insert(node); });
  }
  for (const Call& call : record.calls) {
    if (call.round != record.rounds_before + 1 || call.message.ids.empty()) continue;
    if (call.addressing == Addressing::kDirect || before[call.to].active) continue;
    const NodeId id = call.message.ids.first();
    branch([&](Scenario& way) { way.prefers[{call.round, call.to}] = id; });
    if (before[call.to].follow != kNobody)
      branch([&, leader = before[call.to].follow](Scenario& way) {
        way.prefers[{call.round + 1, leader}] = id;
      });
  }
  std::vector<StepRecord> runs;
  for (const Scenario& way : ways) {
    if (StepRecord run = last_step_of(way).second; !is_in(runs, run))
      runs.push_back(std::move(run));
  }
  return runs;
}

// Leaves Knowledge out, as if earlier steps had taught every node every ID and the rumor.
bool is_accepted(const Scenario& scenario, const States& before, const StepRecord& record,
                 Level level) {
  const Step& step = scenario.steps.back().step;
  const ClusterSizes size_before = cluster_sizes(before);
  const ClusterSizes size_after = cluster_sizes(record.states);
  const Transition transition{scenario,      step,        record,    before,
                              record.states, size_before, size_after};
  Findings findings(step, record);
  const auto passes = [&](std::initializer_list<void (*)(const Transition&, Findings&)> checkers) {
    for (const auto checker : checkers) {
      if (!findings.any()) checker(transition, findings);
    }
    return !findings.any();
  };
  return passes({check_states, check_coins, check_sizes, check_resizing, check_merging,
                 check_joining, check_rumor, check_baselines}) &&
         (level == Level::kStates || passes({check_calls, check_message_sizes, check_protocol}));
}

// Every way to give one field, or a whole membership, one new value at some set of nodes.
void forge_states(StepRecord record, const std::function<void(const StepRecord&)>& visit) {
  const States real = record.states;
  std::vector<std::function<void(State&)>> changes;
  for (const auto flag : {&State::active, &State::informed, &State::joined, &State::pushed})
    changes.emplace_back([=](State& state) { state.*flag = !(state.*flag); });
  for (std::uint32_t value = 0; value <= real.size(); ++value) {
    const NodeId id = value == real.size() ? kNobody : NodeId{value};
    changes.emplace_back([=](State& state) { state.size = value; });
    changes.emplace_back([=](State& state) { state.counter = static_cast<std::uint16_t>(value); });
    changes.emplace_back([=](State& state) { state.best = id; });
    changes.emplace_back([=](State& state) { state.lead = id; });
    for (const unsigned flags : {0U, 1U, 2U, 3U}) {
      changes.emplace_back([=](State& state) {
        state.follow = id;
        state.active = flags % 2 == 1;
        state.joined = state.joined != (flags / 2 == 1);
      });
    }
  }
  for (std::uint32_t set = 0; set < 1U << real.size(); ++set) {
    for (const auto& change : changes) {
      record.states = real;
      for (const NodeId node : real.nodes()) {
        if ((set >> index(node)) % 2 == 1) change(record.states[node]);
      }
      visit(record);
    }
  }
}

// Every way to split the nodes into clusters, each led by its largest member and as active as that.
void forge_clusterings(StepRecord& record, std::uint64_t undecided,
                       const std::function<void(const StepRecord&)>& visit) {
  if (undecided == 0) return visit(record);
  const NodeId node = node_at(undecided - 1);
  for (const NodeId leader : record.states.nodes()) {
    if (leader < node || (leader > node && record.states[leader].follow != leader)) continue;
    record.states[node].follow = leader;
    record.states[node].active = record.states[leader].active;
    forge_clusterings(record, undecided - 1, visit);
  }
}

// Every way to drop one call, or to spoil it alone or with all that its speaker says in its round.
void forge_calls(const StepRecord& real, const std::function<void(const StepRecord&)>& visit) {
  std::vector<std::function<void(Call&)>> changes{
      [](Call& call) { call.message = {}; },
      [](Call& call) { call.message.rumor = !call.message.rumor; },
      [](Call& call) { call.message.flag = !call.message.flag.value_or(false); },
      [](Call& call) { call.message.count = call.message.count.value_or(0) + 1; },
      [](Call& call) { call.addressing = Addressing::kDirect; },
      [](Call& call) {
        call.kind = call.kind == CallKind::kPush ? CallKind::kPull : CallKind::kPush;
      }};
  for (const NodeId id : real.states.nodes()) {
    changes.emplace_back([=](Call& call) { call.message.ids = IdList(id); });
    changes.emplace_back([=](Call& call) { call.to = id; });
  }
  visit(real);
  for (std::size_t position = 0; position < real.calls.size(); ++position) {
    const Call& spoiled = real.calls[position];
    StepRecord record = real;
    record.calls.erase(record.calls.begin() + static_cast<std::ptrdiff_t>(position));
    visit(record);
    for (const auto& change : changes) {
      record.calls = real.calls;
      change(record.calls[position]);
      visit(record);
      record.calls = real.calls;
      for (Call& call : record.calls) {
        if (call.round == spoiled.round && call.speaker() == spoiled.speaker()) change(call);
      }
      visit(record);
    }
  }
}

void expect_only_real_runs_to_pass(const Scenario& scenario) {
  const States before = last_step_of(scenario).first;
  const std::vector<StepRecord> real = real_runs(scenario);
  std::vector<States> ends;
  for (const StepRecord& run : real) {
    if (!is_in(ends, run.states)) ends.push_back(run.states);
  }
  const auto judge_states = [&](const StepRecord& forged) {
    ASSERT_EQ(is_accepted(scenario, before, forged, Level::kStates), is_in(ends, forged.states));
  };
  forge_states(real.front(), judge_states);
  if (real.size() > 1) forge_states(real.back(), judge_states);
  StepRecord reclustered = real.front();
  forge_clusterings(reclustered, scenario.n, judge_states);
  // The calls of one run with the states of another, and then with the answers to match.
  for (StepRecord run : real) {
    for (const States& end : ends) {
      run.states = end;
      StepRecord matched = run;
      const Round last = run.rounds_before + run.rounds;
      std::erase_if(matched.calls, [&](const Call& call) { return call.round == last; });
      for_each_implied_call(scenario, before, run, [&](const Call& call) {
        if (call.round == last) matched.calls.push_back(call);
      });
      const auto judge = [&](const StepRecord& forged) {
        ASSERT_EQ(is_accepted(scenario, before, forged, Level::kCalls), is_in(real, forged));
      };
      judge(run);
      if (is_in(real, run) || makes_picks(scenario.steps.back().step)) forge_calls(matched, judge);
    }
  }
}

TEST(Forgeries, OfEveryStepAreRefusedUnlessTheReferenceCouldMakeThem) {
  std::mt19937_64 dice(1);
  std::set<std::size_t> kinds;
  for (const Step& step : step_variants()) {
    kinds.insert(step.index());
    for (std::uint64_t start = 0; start < sample_size(12 / kSlowdown, 400); ++start) {
      SCOPED_TRACE(describe(step) + ", start " + std::to_string(start));
      expect_only_real_runs_to_pass(random_start(step, 3 + start % 3, dice));
      if (HasFailure()) return;
    }
  }
  EXPECT_EQ(kinds.size(), std::variant_size_v<Step>);
}

// Random starts seldom bring two offers to one node, so here the offers go every way.
TEST(Forgeries, OfRivalOffersAreRefused) {
  const step::Absorb absorb{step::Absorb::Choice::kRandom};
  for (int ways = 0; ways < 8; ++ways) {
    const std::vector<int> contacts{3 + ways % 2, 3 + ways / 2 % 2, 3 + ways / 4, 0, 0};
    SCOPED_TRACE(ways);
    expect_only_real_runs_to_pass(Sketch{absorb, {0, 1, 2, 3, 3}, {0, 1, 2}, contacts}.scenario());
    expect_only_real_runs_to_pass(
        Sketch{step::Recruit{}, {0, 1, 2, kNone, kNone}, {0, 1, 2}, contacts}.scenario());
  }
}

TEST(Forgeries, OfWhichPartGetsTheRemainderAreRefused) {
  for (const Step& step : {Step(step::Resize{2}), Step(step::CheckGrowth{1, {1, 1}, 2})})
    expect_only_real_runs_to_pass(Sketch{step, {1, 1, 1, 1, 1}, {1}}.scenario());
}

TEST(Forgeries, ALeaderCannotActOnAnIdFromAnEarlierStep) {
  Scenario scenario =
      Sketch{step::Recruit{}, {0, 1, 4, kNone, 4}, {0, 1}, {4, 4, 0, 0, 0}}.scenario();
  scenario.steps.push_back({step::Absorb{step::Absorb::Choice::kRandom}});
  scenario.contacts[2] = ids({2, 2, 0, 0, 0});
  scenario.prefers[{2, NodeId{2}}] = NodeId{1};
  Simulation run(scenario);
  Judge judge(scenario);
  ASSERT_TRUE(judge.observe(run.advance()));
  StepRecord forged = run.advance();
  forged.states[NodeId{2}].follow = forged.states[NodeId{4}].follow = NodeId{0};
  forged.calls.back().message.ids = IdList(NodeId{0});
  ASSERT_FALSE(judge.observe(forged));
  EXPECT_THAT(describe(judge.violations().front()),
              ::testing::AllOf(::testing::StartsWith("merge.target broke at step 2"),
                               ::testing::HasSubstr("relayed to it in this step, such as 1")));
}

}  // namespace
}  // namespace gossip::testing
