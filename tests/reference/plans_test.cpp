#include <gmock/gmock.h>

#include <bit>
#include <cmath>
#include <common/scenarios.hpp>
#include <gossipref/reference/fixed.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/reference/theorems.hpp>

namespace gossip::testing {
namespace {

using enum Algorithm;

std::vector<std::string> procedures_of(const PlanRequest& request) {
  std::vector<std::string> names;
  for (const PlannedStep& step : plan(request).steps) {
    if (names.empty() || names.back() != step.procedure) names.push_back(step.procedure);
  }
  return names;
}

TEST(Fixed, AgreesWithFloatingPoint) {
  const auto real = [](Fixed number) {
    return static_cast<double>((number * 1'000'000).floor()) / 1e6;
  };
  for (const std::uint64_t whole : {1ULL, 2ULL, 3ULL, 1000ULL, 123'456'789ULL, 1ULL << 62U}) {
    const auto number = static_cast<double>(whole);
    EXPECT_NEAR(real(log2(Fixed(whole))), std::log2(number), 2e-6);
    EXPECT_NEAR(real(ln(Fixed(whole))), std::log(number), 2e-6);
    EXPECT_NEAR(real(square_root(Fixed(whole))), std::sqrt(number), 2e-6);
    EXPECT_NEAR(real(Fixed(7) / whole), 7 / number, 2e-6);
  }
  EXPECT_EQ(log2(Fixed(1024)).ceil(), 10);
  EXPECT_EQ((Fixed(1) - 2).ceil(), 0);
}

TEST(Plans, KeepThePapersProceduresInOrder) {
  using ::testing::ElementsAre;
  for (const Profile profile : {Profile::kPractical, Profile::kPaper}) {
    EXPECT_THAT(procedures_of({kCluster1, 1U << 20U, profile}),
                ElementsAre("GrowInitialClusters", "SquareClusters", "MergeAllClusters",
                            "UnclusteredNodesPull", "ClusterShare"));
    EXPECT_THAT(procedures_of({kCluster2, 1U << 20U, profile}),
                ElementsAre("GrowInitialClusters", "SquareClusters", "MergeAllClusters",
                            "BoundedClusterPush", "UnclusteredNodesPull", "ClusterShare"));
    EXPECT_THAT(procedures_of({kClusterPushPull, 1ULL << 30U, profile, {}, 1U << 22U}),
                ElementsAre("GrowInitialClusters", "SquareClusters", "MergeClusters",
                            "BoundedClusterPush", "UnclusteredNodesPull", "ClusterResize",
                            "ClusterShare", "ClusterPUSH", "ClusterPULL"));
  }
}

TEST(Plans, StayWithinTheirRoundsAtEverySizeFrom2To10To2To20) {
  for (std::uint64_t n = 1U << 10U; n <= 1U << 20U; n += n / 50) {
    EXPECT_LE(rounds_of(plan({kCluster1, n}).steps), 40) << n;
    EXPECT_LE(rounds_of(plan({kCluster2, n}).steps), 70) << n;
  }
}

TEST(Plans, GrowAsLogLogN) {
  for (const Algorithm algorithm : {kCluster1, kCluster2}) {
    const Round small = rounds_of(plan({algorithm, 1U << 16U}).steps);
    const Round large = rounds_of(plan({algorithm, kMaxPlannedNodes}).steps);
    EXPECT_GT(large, small);
    EXPECT_LT(large, 1.7 * small);  // log n grows 3.9 times, and log log n 1.5 times.
  }
}

// Erratum 10, also at sizes that cannot be run. If one cluster in k is active, they grow k times.
TEST(Plans, ExpectTheSizeThatSquaringGivesWhereTheyUseIt) {
  const auto real = [](Fraction share) {
    return static_cast<double>(share.numerator) / static_cast<double>(share.denominator);
  };
  int resizes = 0;
  for (unsigned exponent = 16; exponent <= 62; ++exponent) {
    const std::uint64_t n = std::uint64_t{1} << exponent;
    for (const Fraction tolerate : {Fraction{}, Fraction{1, 2}, Fraction{9, 10}}) {
      const std::uint64_t delta = supported_deltas(n, tolerate).most;
      for (const Profile profile : {Profile::kPractical, Profile::kPaper}) {
        for (const Scenario& scenario : {plan({kCluster2, n, profile, tolerate}),
                                         plan({kCluster3, n, profile, tolerate, delta})}) {
          double size = 0;
          for (const auto& [step, procedure] : scenario.steps) {
            if (procedure != "SquareClusters" && procedure != "MergeClusters") continue;
            if (const auto* activate = std::get_if<step::Activate>(&step))
              size /= real(activate->probability);
            const auto* resize = std::get_if<step::Resize>(&step);
            if (resize == nullptr) continue;
            resizes += size > 0 ? 1 : 0;
            EXPECT_LE(size, 1.1 * static_cast<double>(resize->size)) << scenario.algorithm << n;
            size = static_cast<double>(resize->size);
          }
          EXPECT_TRUE(!scenario.delta || size <= static_cast<double>(delta)) << n;
        }
      }
    }
  }
  EXPECT_GT(resizes, 100);
}

TEST(Plans, HaveValidStepsAtEveryExtreme) {
  for (const auto& [algorithm, name] : kAlgorithms) {
    for (const std::uint64_t n :
         {2ULL, 3ULL, 35ULL, 1000ULL, 1ULL << 33U, (1ULL << 62U) - 1, 1ULL << 62U}) {
      for (const Fraction tolerate : {Fraction{}, Fraction{1, 2}, Fraction{9, 10}}) {
        const DeltaRange range = supported_deltas(n, tolerate);
        if (takes_delta(algorithm) && range.least > range.most) continue;
        for (const std::uint64_t delta : {range.least, range.most}) {
          for (const Profile profile : {Profile::kPractical, Profile::kPaper}) {
            Scenario scenario =
                plan({algorithm, n, profile, tolerate,
                      takes_delta(algorithm) ? std::optional(delta) : std::nullopt});
            scenario.n = 2;
            EXPECT_NO_THROW(validate(scenario)) << name << " " << n;
            EXPECT_FALSE(scenario.steps.empty());
          }
        }
      }
    }
  }
}

TEST(Plans, AreEmptyForALoneNode) {
  for (const auto& [algorithm, name] : kAlgorithms) {
    const Scenario scenario = plan({algorithm, 1});
    EXPECT_TRUE(scenario.steps.empty()) << name;
    EXPECT_EQ(checked_run(scenario).rounds_to_inform, 0) << name;
  }
}

TEST(Plans, DependOnTheAssumedNAlone) {
  EXPECT_EQ(plan({.n = 100, .assumed_n = 5000}).steps, plan({.n = 5000}).steps);
}

TEST(Plans, CutThePullsShortOnRequest) {
  const auto steps = plan({.n = 4096, .tolerate = {1, 2}, .max_pulls = 3}).steps;
  EXPECT_EQ(
      std::count(steps.begin(), steps.end(), PlannedStep{step::Pull{}, "UnclusteredNodesPull"}), 3);
}

TEST(Plans, OfTheProvedProfileKeepTheRoundsOfTheirTheorems) {
  for (const Theorem& theorem : kTheorems) {
    for (const PlanRequest& request : requests_for(theorem)) {
      const std::uint64_t log_n = log_down(request.n);
      EXPECT_LE(rounds_of(plan(request).steps),
                theorem.fixed_rounds + theorem.rounds_per_log_log * log_down(log_n) +
                    theorem.rounds_to_spread * log_n / log_down(request.delta.value_or(2)));
    }
  }
}

TEST(Plans, AreRefusedWithTheReason) {
  const std::vector<std::pair<PlanRequest, std::string>> cases{
      {{.n = 0}, "n = 0"},
      {{.n = 9, .assumed_n = kMaxPlannedNodes + 1}, "2^62"},
      {{.n = 9, .tolerate = {1, 1}}, "tolerate"},
      {{.n = 9, .tolerate = {99'999, 100'000}}, "100000 steps"},
      {{.n = 1024, .delta = 64}, "leave delta out"},
      {{kCluster3, 1024}, "needs a delta"},
      {{kCluster3, 1024, Profile::kPractical, {}, 513}, "to 512"},
      {{kCluster3, 10, Profile::kPractical, {}, 5}, "larger n"},
      {{kCluster1, (1U << 20U) - 1, Profile::kProved}, "holds from n = 2^20"},
      {{kCluster3, 1U << 24U, Profile::kProved, {}, 1024}, "from 2048 to 32767"},
  };
  for (const auto& each : cases) {
    EXPECT_THAT([&] { plan(each.first); },
                ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(each.second)));
  }
}

}  // namespace
}  // namespace gossip::testing
