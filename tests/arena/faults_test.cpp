// Loss, crashes and partitions are what docs/lookup/faults.md says, and our own nodes bear them.
#include <gmock/gmock.h>

#include <cmath>
#include <common/scenarios.hpp>
#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/runs/engines.hpp>

namespace gossip::testing {
namespace {

std::unique_ptr<LiveRun> faulty_run(const Setting& setting, std::uint64_t seed) {
  return start_run(request_for(setting, Seed{seed}), {.level = Level::kCalls});
}

// The nodes with the least draws, among those that `is_in` takes.
std::set<NodeId> least_drawn(Seed seed, std::uint32_t use, std::uint64_t n, std::size_t count,
                             const std::function<bool(NodeId)>& is_in) {
  std::map<std::uint64_t, NodeId> by_draw;
  for (const NodeId node : AllNodes{n}) {
    if (is_in(node)) by_draw[philox(seed, {index(node), 0, use, 0})] = node;
  }
  std::set<NodeId> least;
  for (auto each = by_draw.begin(); least.size() < count; ++each) least.insert(each->second);
  return least;
}

// This works the faults out from the page alone, since the judge shares them with the network.
TEST(Faults, AreDrawnAsDocumentedWhateverTheProtocol) {
  constexpr std::uint64_t kNodes = 201;
  const Seed seed{7};
  const SeededFaults faults{SeededFault{{1, 5}, 2, 30}, SeededFault{{1, 10}, 2, 5},
                            SeededFault{{3, 1}, 4, 4}, SeededFault{{}, 3, 4}};
  for (const Protocol& protocol :
       {Protocol("thrift"), Protocol(Algorithm::kPushPull), Protocol(Algorithm::kCluster2)}) {
    const auto run = faulty_run(
        {.protocol = protocol, .n = kNodes, .fail = {1, 10}, .tolerate = {1, 10}, .faults = faults},
        7);
    States before = run->record().states;
    const auto half = least_drawn(seed, 12, kNodes, 100, [](NodeId) { return true; });
    const auto doomed =
        least_drawn(seed, 10, kNodes, 18, [&](NodeId node) { return !before[node].failed; });
    std::vector<std::pair<int, NodeId>> by_arrivals;
    for (const NodeId node : before.nodes()) by_arrivals.emplace_back(0, node);
    const auto is_lost = [&](const Call& call) {
      const bool is_cut_off =
          call.round >= 3 && call.round <= 4 && half.contains(call.from) != half.contains(call.to);
      return is_cut_off || (call.round >= 2 && call.round <= 30 &&
                            philox(seed, {index(call.from), call.round, 9, 0}) <= ~0ULL / 5);
    };
    while (run->advance()) {
      const StepRecord& record = run->record();
      for (const NodeId node : doomed)
        before[node].failed |= record.number == 2 + (philox(seed, {index(node), 0, 11, 0}) >> 62U);
      if (record.number == 4) {
        auto ranked = by_arrivals;
        std::erase_if(ranked, [&](const auto& each) { return before[each.second].failed; });
        std::sort(ranked.begin(), ranked.end());
        for (const auto& [less, node] : std::span(ranked).first(3)) before[node].failed = true;
      }
      for (const NodeId node : before.nodes())
        ASSERT_EQ(record.states[node].failed, before[node].failed);
      for (const Call& call : run->lost_calls())
        EXPECT_TRUE(is_lost(call) && !before[call.from].failed);
      for (const Call& call : record.calls) {
        EXPECT_FALSE(is_lost(call) || before[call.from].failed);
        --by_arrivals[index(call.to)].first;
      }
    }
    EXPECT_TRUE(run->report().violations.empty());
    EXPECT_GE(run->report().crashed, 20);
    EXPECT_GT(run->report().lost_calls, 100);
  }
}

// From one informed node of three, the other two are reached with the chances `near` and `far` in a
// round; from two, the third with the chance `last`.
double mean_rounds_of_three(double near, double far, double last) {
  return (1 + (near * (1 - far) + far * (1 - near)) / last) / (1 - (1 - near) * (1 - far));
}

TEST(Faults, LossGivesTheMeansOfTheMarkovChainAtThreeNodes) {
  SKIP_UNDER_SANITIZERS();
  using enum step::Gossip::Direction;
  const double arrives = 0.7;
  const double no_push = (1 - arrives / 2) * (1 - arrives / 2);
  const std::map<step::Gossip::Direction, double> exact{
      {kPush, mean_rounds_of_three(arrives, 0, 1 - no_push)},
      {kPull, mean_rounds_of_three(arrives / 2, arrives / 2, arrives)},
      {kPushPull, mean_rounds_of_three(1 - (1 - arrives) * (1 - arrives / 2), arrives / 2,
                                       1 - (1 - arrives) * no_push)}};
  const std::uint64_t runs = sample_size(10'000, 400'000);
  for (const auto& [direction, mean] : exact) {
    RunRequest request =
        played_in_arena({.n = 3, .steps = std::vector(60, PlannedStep{step::Gossip{direction}})});
    request.hosting->faults =
        std::make_shared<NetworkFaults>(NetworkFaults{{SeededFault{{3, 10}}}});
    double sum = 0;
    for (std::uint64_t seed = 1; seed <= runs; ++seed) {
      request.scenario.seed = Seed{seed};
      for (const auto run = start_run(request, {});
           run->figures().census.informed < 3 && run->advance();)
        ++sum;
    }
    // The rounds of a run deviate by less than 2.
    EXPECT_NEAR(sum / static_cast<double>(runs), mean, 4 * 2 / std::sqrt(runs));
  }
}

TEST(Faults, NeverMakeOurNodesBreakARule) {
  const std::uint64_t seeds = sample_size(kIsSanitized ? 2 : 12, 300);
  for (const Protocol& protocol : own_protocols()) {
    for (std::uint64_t seed = 0; seed < seeds && protocol != Algorithm::kMedianCounter; ++seed) {
      const auto late = static_cast<Round>(1 + seed * 7 % 40);
      Setting setting{.protocol = protocol,
                      .n = takes_delta(protocol) ? 150 : 2 + seed * 37 % 150,
                      .max_rounds = 300};
      setting.faults = {SeededFault{{1 + seed % 3 * 2, 10}}, SeededFault{{seed % 2, 4}, 1, late},
                        SeededFault{{seed % 4, 1}, late, late},
                        SeededFault{{}, late / 2 + 1, late}};
      if (takes_delta(protocol)) setting.delta = 32;
      const Report report = make_run(request_for(setting, Seed{seed}), {}).report;
      EXPECT_TRUE(report.violations.empty()) << protocol.name() << ", seed " << seed;
    }
  }
}

TEST(Faults, AndAWrongNLeaveNobodyOutOfOurNodePrograms) {
  for (const arena::BuiltInProgram& program : arena::kBuiltInPrograms) {
    for (const std::uint64_t assumed : {1U, 2U, 1U << 31U}) {
      const Setting setting{.protocol = Protocol(std::string(program.name)),
                            .n = 40,
                            .assumed_n = assumed,
                            .faults = {SeededFault{{1, 5}, 1, 9}}};
      const Report report = make_run(request_for(setting, Seed{1}), {}).report;
      EXPECT_TRUE(report.verdict() == Verdict::kHeld && !report.is_cut)
          << program.name << " told " << assumed;
    }
  }
}

}  // namespace
}  // namespace gossip::testing
