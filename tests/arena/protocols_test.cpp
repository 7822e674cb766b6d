// Our own node programs.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/runs/engines.hpp>

namespace gossip::testing {
namespace {

// Every live node must be informed, and stop by itself.
Report finished_run(std::string_view name, std::uint64_t n, std::uint64_t seed,
                    Fraction failing = {}) {
  const Protocol protocol{std::string(name)};
  const Setting setting{.protocol = protocol,
                        .n = n,
                        .fail = failing,
                        .max_rounds = 5000,
                        .hides_n = !protocol.built_in()->needs_n};
  Report report = make_run(request_for(setting, Seed{seed}), {}).report;
  EXPECT_EQ(report.verdict(), Verdict::kHeld) << name << " --n " << n << " --seed " << seed;
  EXPECT_FALSE(report.is_cut) << name << " --n " << n << " --seed " << seed;
  return report;
}

TEST(Protocols, InformEverybodyAndStopAtEverySize) {
  for (const arena::BuiltInProgram& protocol : arena::kBuiltInPrograms) {
    for (const std::uint64_t n : {1U, 2U, 3U, 17U, 100U, 1000U, 4096U}) {
      for (std::uint64_t seed = 1; seed <= sample_size(n > 100 ? 2 : 30, 1000); ++seed)
        finished_run(protocol.name, n, seed);
    }
  }
}

TEST(Protocols, InformEverySurvivor) {
  for (const arena::BuiltInProgram& protocol : arena::kBuiltInPrograms) {
    for (const Fraction failing : {Fraction{1, 10}, Fraction{1, 2}, Fraction{9, 10}}) {
      for (std::uint64_t seed = 1; seed <= sample_size(3, 200); ++seed)
        finished_run(protocol.name, 500, seed, failing);
    }
  }
}

TEST(GuessAndDouble, GuessesAgainWhenItsTestFails) {
  const Round first_try = finished_run("guess-and-double", 2000, 1).rounds;
  EXPECT_GT(finished_run("guess-and-double", 2000, 1, {2, 3}).rounds, first_try + 30);
}

// The last rounds of push-pull would hide a search or a relay that does nothing.
TEST(JumpingPushPull, RelaysTheRumorToNearlyAllAndTellsNobodyBefore) {
  const Report report = finished_run("jumping-push-pull", 1U << 14U, 1);
  constexpr std::size_t kSearching = 3 * 7;
  constexpr std::size_t kRelaying = 2 * 4 + 4;
  EXPECT_EQ(report.steps.at(kSearching - 1).census.informed, 1);
  EXPECT_GT(report.steps.at(kSearching + kRelaying - 1).census.informed, 16'300);
  EXPECT_EQ(report.rounds, kSearching + kRelaying + 2);
  for (std::uint64_t seed = 1; seed <= sample_size(0, 20); ++seed)
    finished_run("jumping-push-pull", 1U << 18U, seed);
}

TEST(Braid, InformsInTenRoundsAndUnderACapacityInThirteen) {
  SKIP_UNDER_SANITIZERS();
  Setting setting{.protocol = Protocol("braid"), .n = 1U << 17U};
  for (const Round most : {10U, 13U}) {
    for (std::uint64_t seed = 1; seed <= sample_size(2, 10); ++seed) {
      const Report report = make_run(request_for(setting, Seed{seed}), {}).report;
      EXPECT_LE(report.rounds_to_inform.value(), most + (seed > 2 ? 1 : 0));
      EXPECT_LE(report.costs.calls, setting.n * 19 / 2);
      EXPECT_EQ(report.costs.max_message_ids, 1);
    }
    setting.faults.capacity = SeededFault{{256, 1}};
  }
}

TEST(Thrift, BeatsPushPullWithFewCalls) {
  SKIP_UNDER_SANITIZERS();
  const std::uint64_t n = 1U << 20U;
  for (std::uint64_t seed = 1; seed <= sample_size(1, 20); ++seed) {
    const Report report = finished_run("thrift", n, seed);
    const RunRequest rival = request_for({.protocol = Algorithm::kPushPull, .n = n}, Seed{seed});
    EXPECT_LT(report.rounds, make_run(rival, {}).report.rounds_to_inform.value());
    EXPECT_LE(report.costs.calls, 4 * n);
  }
}

}  // namespace
}  // namespace gossip::testing
