// The comparison protocols, held to facts from outside this project.
#include <gtest/gtest.h>

#include <cmath>
#include <common/scenarios.hpp>

namespace gossip::testing {
namespace {

using enum Algorithm;

struct Mean {
  double value;
  double error;  // The standard error.
};

Mean mean_rounds_to_inform(const PlanRequest& request, std::uint64_t seeds) {
  double sum = 0;
  double squares = 0;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    const Report report = checked_run(planned(request, seed));
    EXPECT_EQ(report.verdict(), Verdict::kHeld) << name_of(request.algorithm) << ", seed " << seed;
    const double rounds = report.rounds_to_inform.value_or(0);
    sum += rounds;
    squares += rounds * rounds;
  }
  const auto count = static_cast<double>(seeds);
  return {sum / count, std::sqrt((squares - sum * sum / count) / (count - 1) / count)};
}

// The chance of each number of informed nodes after one round that starts with `informed`.
std::vector<double> one_round(std::size_t n, std::size_t informed, bool pushes, bool pulls) {
  const auto others = static_cast<double>(n - 1);
  std::vector<double> chance(n + 2);
  chance[informed] = 1;
  for (std::size_t push = 0; pushes && push < informed; ++push) {
    for (std::size_t count = n; count >= informed; --count) {
      const double moved = chance[count] * static_cast<double>(n - count) / others;
      chance[count] -= moved;
      chance[count + 1] += moved;
    }
  }
  if (!pulls) return chance;
  // Each node that no push reached pulls from an informed one independently.
  std::vector<double> after(n + 2);
  const double success = static_cast<double>(informed) / others;
  for (std::size_t count = informed; count <= n; ++count) {
    double ways = 1;
    for (std::size_t won = 0; won <= n - count; ++won) {
      after[count + won] +=
          chance[count] * ways * std::pow(success, won) * std::pow(1 - success, n - count - won);
      ways *= static_cast<double>(n - count - won) / static_cast<double>(won + 1);
    }
  }
  return after;
}

// From the Markov chain on the number of informed nodes.
double exact_mean(Algorithm algorithm, std::size_t n) {
  std::vector<double> to_go(n + 1);
  for (std::size_t informed = n - 1; informed > 0; --informed) {
    const std::vector<double> chance =
        one_round(n, informed, algorithm != kPull, algorithm != kPush);
    double sum = 1;
    for (std::size_t next = informed + 1; next <= n; ++next) sum += chance[next] * to_go[next];
    to_go[informed] = sum / (1 - chance[informed]);
  }
  return to_go[1];
}

TEST(Baselines, TheChainGivesTheKnownMeansAtThreeNodes) {
  EXPECT_NEAR(exact_mean(kPush, 3), 7.0 / 3, 1e-12);
  EXPECT_NEAR(exact_mean(kPull, 3), 2, 1e-12);
  EXPECT_NEAR(exact_mean(kPushPull, 3), 1.5, 1e-12);
}

TEST(Baselines, MatchTheExactMeanWithinFourStandardErrors) {
  for (const Algorithm algorithm : {kPush, kPull, kPushPull}) {
    for (const std::size_t n : {3U, 8U, 40U}) {
      const Mean mean = mean_rounds_to_inform({algorithm, n}, sample_size(6000, 100'000) / n);
      EXPECT_NEAR(mean.value, exact_mean(algorithm, n), 4 * mean.error)
          << name_of(algorithm) << " " << n;
    }
  }
}

TEST(Baselines, FollowThePublishedGrowthUpToAConstant) {
  for (std::uint64_t n = 1U << 8U; n <= sample_size(1U << 12U, 1U << 16U); n *= 16) {
    const double ln_n = std::log(static_cast<double>(n));
    EXPECT_NEAR(mean_rounds_to_inform({kPush, n}, 10).value, ln_n / std::log(2) + ln_n + 1, 1.5)
        << n;
    EXPECT_NEAR(mean_rounds_to_inform({kPushPull, n}, 10).value,
                ln_n / std::log(3) + std::log2(ln_n), 1)
        << n;
  }
}

TEST(Baselines, InformEverySurvivor) {
  for (const Algorithm algorithm :
       {kPush, kPull, kPushPull, kPushThenPull, kMedianCounter, kSprint}) {
    for (const Fraction failing : {Fraction{}, Fraction{1, 10}, Fraction{1, 2}}) {
      for (const std::uint64_t n : {3U, 17U, 300U}) {
        EXPECT_GT(mean_rounds_to_inform({.algorithm = algorithm, .n = n, .tolerate = failing},
                                        sample_size(5, 500))
                      .value,
                  0);
      }
    }
  }
}

TEST(PushThenPull, TakesUnderTwoCallsANodeAndNoDirectAddress) {
  const Scenario scenario = plan({kPushThenPull, 1U << 14U});
  const Report report = checked_run(scenario);
  EXPECT_EQ(report.verdict(), Verdict::kHeld);
  EXPECT_LT(report.costs.calls, 2 * scenario.n);
  EXPECT_EQ(report.costs.max_message_ids, 0);
}

TEST(MedianCounter, FallsSilentAndCountsATwoWayCallOnce) {
  const Report report = checked_run(plan({kMedianCounter, 1000}));
  EXPECT_EQ(report.steps.front().costs.calls, 1000);
  EXPECT_EQ(report.steps.front().costs.messages, 2000);
  EXPECT_EQ(report.steps.back().costs.calls, 0);
  EXPECT_EQ(report.rounds_to_inform, checked_run(plan({kPushPull, 1000})).rounds_to_inform);
}

TEST(Sprint, BeatsPushPullWithMessagesOfOneId) {
  constexpr std::uint64_t kN = 1U << 14U;
  EXPECT_LT(mean_rounds_to_inform({kSprint, kN}, 5).value,
            0.85 * mean_rounds_to_inform({kPushPull, kN}, 5).value);
  EXPECT_EQ(checked_run(plan({kSprint, kN})).costs.max_message_ids, 1);
}

}  // namespace
}  // namespace gossip::testing
