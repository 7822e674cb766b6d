// The fast engine against the reference. Batches and sheets of mail hold 512 items, and regions at
// least 1024 nodes, so the sizes here lie on both sides of each. Above four threads, as
// above 2^24 nodes, every push goes through the mail.
#include <gtest/gtest.h>

#include <gossipref/reference/plans.hpp>

#include "differential/comparison.hpp"

namespace gossip::fast::testing {
namespace {

// The sanitizers slow these tests tenfold, so they get fewer scenarios.
#ifdef __SANITIZE_ADDRESS__
constexpr int kSlowdown = 4;
#else
constexpr int kSlowdown = 1;
#endif

TEST(FastDifferential, TinyScenarios) {
  EXPECT_EQ(search_for_difference({1, 9, 1500 / kSlowdown, {1}}), "");
}

TEST(FastDifferential, ScenariosOfAFewWords) {
  EXPECT_EQ(search_for_difference({10, 260, 400 / kSlowdown, {1}}), "");
}

TEST(FastDifferential, ScenariosAroundOneRegion) {
  EXPECT_EQ(search_for_difference({1020, 1030, 60 / kSlowdown, {2}}), "");
}

TEST(FastDifferential, ScenariosOfSeveralRegions) {
  EXPECT_EQ(search_for_difference({3000, 9000, 80 / kSlowdown, {1, 2, 5}}), "");
}

TEST(FastDifferential, ScenariosOfManyRegions) {
  EXPECT_EQ(search_for_difference({30'000, 70'000, 5 / kSlowdown, {3, 16}}), "");
}

#ifdef __SANITIZE_ADDRESS__
constexpr std::uint64_t kPlannedNodes = 1200;
#else
constexpr std::uint64_t kPlannedNodes = 5000;
#endif

TEST(FastDifferential, EveryPlanWithAndWithoutFailures) {
  for (const auto& [algorithm, name] : kAlgorithms) {
    for (const Profile profile : {Profile::kPractical, Profile::kPaper}) {
      if (profile == Profile::kPaper && !is_in_paper(algorithm)) continue;
      for (const Fraction failed : {Fraction{0, 1}, Fraction{3, 10}}) {
        PlanRequest request{algorithm, kPlannedNodes, profile, failed};
        if (takes_delta(algorithm)) request.delta = 256;
        Scenario scenario = plan(request);
        scenario.random_failures = failed.of(scenario.n);
        EXPECT_EQ(first_difference(scenario, {2, 5}), "") << name;
      }
    }
  }
}

}  // namespace
}  // namespace gossip::fast::testing
