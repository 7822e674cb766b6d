// The capacity, the busiest over several rounds, and loss against a published formula.
#include <gossipref/runs/engines.hpp>

#include "honest.hpp"

namespace gossip::testing::twisted {
namespace {

std::unique_ptr<LiveRun> braid_under(const SeededFaults& faults, std::uint64_t seed) {
  return start_run(
      request_for({.protocol = Protocol("braid"), .n = 500, .faults = faults}, Seed{seed}),
      {.level = Level::kCalls});
}

// By the manual's formulas, and not by the schedule that the network and its judge share.
TEST(Capacity, LetsThroughTheLeastLotsOfTheCallsThatAreNotLost) {
  std::uint64_t turned_away = 0;
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const auto run = braid_under({.loss = SeededFault{{1, 4}}, .capacity = {{{seed, 1}}}}, seed);
    while (run->advance()) {
      std::map<NodeId, std::map<std::uint64_t, bool>> arrivals_by_lot;
      const auto note = [&](const Call& call, bool has_arrived) {
        const auto drawn = [&](std::uint32_t stream) {
          return philox(Seed{seed}, {index(call.from), call.round, stream, 0});
        };
        if (scale(drawn(9), 4) > 0) arrivals_by_lot[call.to][drawn(13)] = has_arrived;
        EXPECT_TRUE(scale(drawn(9), 4) > 0 || !has_arrived);
      };
      for (const Call& call : run->record().calls) note(call, true);
      for (const Call& call : run->lost_calls()) note(call, false);
      for (const auto& [callee, queue] : arrivals_by_lot) {
        std::uint64_t place = 0;
        for (const auto& [lot, has_arrived] : queue) EXPECT_EQ(has_arrived, place++ < seed);
        turned_away += place - std::min(place, seed);
      }
    }
    EXPECT_EQ(run->report().verdict(), Verdict::kHeld);
  }
  EXPECT_GT(turned_away, 1000);
}

TEST(Capacity, IsToldToTheNodesAndStaysWhileACaseShrinks) {
  struct Cramped : Honest {
    void twist(Action& action, const Heard& /*heard*/) override {
      if (me.capacity == 2U && now > 20) action = {.done = true};
    }
  };
  EXPECT_TRUE(fuzz_protocol<Cramped>({.cases = 50}).passed());
  const ProtocolResult found = fuzz_protocol<Cramped>({.capacity = 2});
  EXPECT_THAT(describe(found), AllOf(HasSubstr("With 2 nodes and a capacity of 2"),
                                     HasSubstr(R"(.capacity = "2")")));
  EXPECT_EQ(run_protocol<Cramped>(found.failure.value()).report.steps, found.report.steps);
}

TEST(Faults, TheBusiestCrashInEachOfTheirRounds) {
  const auto run = braid_under({.crash_busiest = SeededFault{{2, 1}, 3, 6}}, 1);
  std::map<NodeId, int> arrivals;
  std::set<NodeId> down;
  while (run->advance()) {
    const Round round = run->record().number;
    for (int nth = 0; nth < 2 && round >= 3 && round <= 6; ++nth) {
      std::erase_if(arrivals, [&](const auto& each) { return down.contains(each.first); });
      down.insert(std::max_element(arrivals.begin(), arrivals.end(), [](auto one, auto other) {
                    return one.second < other.second;
                  })->first);
    }
    for (const NodeId node : run->record().states.nodes())
      ASSERT_EQ(run->record().states[node].failed, down.contains(node)) << round;
    for (const Call& call : run->record().calls) ++arrivals[call.to];
  }
  EXPECT_EQ(down.size(), 8);
}

// Doerr, Huber and Levavi's leading terms. Without loss the mean lies 1.2 rounds above them.
TEST(Faults, PushUnderLossTakesThePublishedRounds) {
  SKIP_UNDER_SANITIZERS();
  constexpr std::uint64_t kNodes = 2048;
  constexpr std::uint64_t kRuns = 40;
  for (const std::uint64_t quarters : {1U, 2U}) {
    const Setting setting{.protocol = Algorithm::kPush,
                          .n = kNodes,
                          .tolerate = {1, 2},
                          .faults = {.loss = SeededFault{{quarters, 4}}}};
    double mean = 0;
    for (std::uint64_t seed = 1; seed <= kRuns; ++seed)
      mean += make_run(request_for(setting, Seed{seed}), {}).report.rounds_to_inform.value();
    const double chance = 1 - static_cast<double>(quarters) / 4;
    const double formula = std::log(kNodes) / std::log(1 + chance) + std::log(kNodes) / chance;
    EXPECT_NEAR(mean / kRuns, formula + 1.2 / chance, 1.5);
  }
}

}  // namespace
}  // namespace gossip::testing::twisted
