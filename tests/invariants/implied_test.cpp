// What the states imply, and what a long shared list costs to check.
#include <gmock/gmock.h>
#include <sys/resource.h>

#include <gossipref/invariants/luck/choices.hpp>
#include <gossipref/invariants/steps/implied_calls.hpp>

#include "starts.hpp"

namespace gossip::testing {
namespace {

TEST(ImpliedFigures, EqualThoseOfTheReferenceInEveryStep) {
  std::mt19937_64 dice(1);
  for (const Step& step : step_variants()) {
    for (std::uint64_t start = 0; start < sample_size(240 / kSlowdown, 5000); ++start) {
      Scenario scenario = random_start(step, 1 + start % 40, dice);
      if (start % 2 == 0) scenario.rumor_bits = 1000;
      for (Simulation run(scenario); !run.done();) {
        const States before = run.states();
        const StepRecord& real = run.advance();
        StepRecord without_calls = real;
        without_calls.calls.clear();
        const ImpliedFigures implied = implied_figures(scenario, before, without_calls);
        ASSERT_EQ(implied.costs, costs_of(scenario, real)) << describe(step) << start;
        ASSERT_EQ(implied.last_informing_round, last_informing_round(before, real));
        for (const Call& call : real.calls) {
          if (call.addressing == Addressing::kDirect) continue;
          ASSERT_TRUE(makes_random_calls(scenario.steps[real.number - 1].step));
          ASSERT_EQ(call.round, real.rounds_before + 1);
        }
      }
    }
  }
}

Scenario one_cluster_into_singletons(std::uint64_t n) {
  Scenario scenario{.n = n, .steps = {{step::Resize{1}}}, .clusters = {{NodeId{0}}}};
  for (std::uint64_t node = 1; node < n; ++node)
    scenario.clusters.front().followers.push_back(node_at(node));
  return scenario;
}

TEST(Hotspot, IsTheSameByTheCallsAndByTheStates) {
  const Scenario scenario = one_cluster_into_singletons(5);
  Simulation run(scenario);
  const States before = run.states();
  StepRecord record = run.advance();
  for (int time = 0; time < 2; ++time, record.calls.clear()) {
    const Hotspot most = hotspot_of(scenario, before, record);
    EXPECT_EQ(std::pair(most.round, most.node), std::pair(Round{1}, NodeId{0}));
  }
}

// Checked for each call, these would be 2^32 IDs, and 16 GiB of knowledge.
TEST(SharedList, IsCheckedAndHeldOnce) {
  const Report report = checked_run(one_cluster_into_singletons(65'539));
  EXPECT_EQ(report.verdict(), Verdict::kHeld);
  EXPECT_EQ(report.costs.max_message_ids, 65'539);
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  EXPECT_LT(usage.ru_maxrss, 1L << 20U) << "KiB";
}

TEST(SharedList, IsStillLearnedAndStillJudged) {
  Scenario scenario = one_cluster_into_singletons(40);
  scenario.n = 41;
  const StepRecord real = Simulation(scenario).advance();
  Judge judge(scenario);
  ASSERT_TRUE(judge.observe(real));
  EXPECT_EQ(judge.knowledge().value().learned_by(NodeId{7}).size(), 40);

  const auto broken_by = [&](std::uint32_t last_id, std::size_t spoiled_calls) {
    StepRecord record = real;
    const IdList& honest = real.calls.back().message.ids;
    std::vector<NodeId> listed(honest.begin(), honest.end());
    listed.back() = NodeId{last_id};
    const IdList shared(listed);
    for (Call& call : std::span(record.calls).last(spoiled_calls)) call.message.ids = shared;
    Judge fresh(scenario);
    return fresh.observe(record) ? "" : name_of(fresh.violations().front().invariant);
  };
  EXPECT_EQ(broken_by(39, 5), "");
  EXPECT_EQ(broken_by(41, 1), "model.range");
  EXPECT_EQ(broken_by(40, 1), "model.known-content");
  EXPECT_EQ(broken_by(3, 1), "model.one-answer");
  EXPECT_EQ(broken_by(3, 39), "protocol.content");
}

TEST(Wording, ShowsTheFieldAtIssueAndSaysWhenNothingChanged) {
  const Scenario scenario = Sketch{step::Size{}, {0}}.scenario();
  StepRecord record = Simulation(scenario).advance();
  record.states[NodeId{0}].size = 0;
  Judge judge(scenario);
  ASSERT_FALSE(judge.observe(record));
  EXPECT_EQ(judge.violations().front().actual,
            "it is unchanged (follows 0, inactive, uninformed, size 0)");
}

}  // namespace
}  // namespace gossip::testing
