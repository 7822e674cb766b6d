#include <gmock/gmock.h>

#include <gossipref/lowerbound/survey.hpp>
#include <gossipref/reference/input_error.hpp>
#include <lowerbound/oracle/oracle.hpp>

#include "matrix.hpp"

namespace gossip::lowerbound {

TEST(LeastRounds, AgreesWithTheOracleAndTheMatrices) {
  for (std::uint64_t n = 2; n <= 120; ++n) {
    const Scenario scenario{.n = n, .seed = Seed{n}};
    const NodeId source = node_at(n / 2);
    LeastRounds expected{.by_diameter = 1, .is_diameter_settled = true};
    for (auto known = testing::identity_matrix(n); known[index(source)].count() < n;) {
      known = testing::squared(testing::united_with_round(known, scenario, ++expected.by_reach));
    }
    const ContactTable table(scenario, 6);
    for (Round& rounds = expected.by_diameter;
         diameter_by_all_pairs(ContactGraph(table, rounds)).value_or(1000) > 1U << rounds;) {
      ++rounds;
    }
    EXPECT_EQ(least_rounds({n, scenario.seed, source}), expected) << "n " << n;
  }
}

TEST(RoundsOverSeeds, TakesTheMostFrequentValueAndOfEqualsTheLeast) {
  EXPECT_EQ(rounds_over_seeds({5, 4, 3, 4}),
            (RoundsOverSeeds{.usual = 4, .agreeing = 2, .least = 3, .most = 5}));
  EXPECT_EQ(rounds_over_seeds({4, 3}),
            (RoundsOverSeeds{.usual = 3, .agreeing = 1, .least = 3, .most = 4}));
}

TEST(Survey, TalliesConsecutiveSeedsAtEachDistinctSize) {
  const std::vector<SurveyRow> rows = survey({{128, 16, 128}, 20, Seed{7}, NodeId{3}});
  ASSERT_EQ(rows.size(), 2);
  EXPECT_EQ(rows[0].n, 16);
  std::vector<Round> by_reach;
  for (std::uint64_t seed = 7; seed < 27; ++seed) {
    by_reach.push_back(least_rounds({128, Seed{seed}, NodeId{3}}).by_reach);
  }
  EXPECT_EQ(rows[1].by_reach, rounds_over_seeds(by_reach));
  EXPECT_LT(rows[1].by_reach.agreeing, 20);
}

TEST(Survey, RefusesItsLargestSizeBeforeStartingOnTheSmallest) {
  const auto never = [](std::uint64_t, std::uint64_t) { ADD_FAILURE() << "work began"; };
  EXPECT_THROW(survey({.sizes = {16, kMaxGraphNodes + 1}}, never), InputError);
}

TEST(Analysis, RefusesWhatIsOutOfRange) {
  EXPECT_THROW(analyze({.n = 1}, 1), InputError);
  EXPECT_THROW(analyze({.n = 8}, 0), InputError);
  EXPECT_THROW(analyze({.n = 8}, kMaxRounds + 1), InputError);
  EXPECT_THROW(analyze({.n = 8, .source = NodeId{8}}, 1), InputError);
}

TEST(Analysis, ProgressNeverGoesBack) {
  for (const std::optional<Round> rounds : {std::optional<Round>(), std::optional<Round>(3)}) {
    std::vector<double> shares;
    const auto record = [&](std::uint64_t done, std::uint64_t total) {
      shares.push_back(static_cast<double>(done) / static_cast<double>(total));
    };
    analyze({.n = 1 << 13, .exact = true}, rounds, record);
    ASSERT_GT(shares.size(), 10);
    EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
    EXPECT_NEAR(shares.back(), 1, 1e-3);
  }
}

TEST(PaperFormulas, UseLogarithmsToBaseTwo) {
  EXPECT_DOUBLE_EQ(headline_bound(65536), 3.96);
  EXPECT_DOUBLE_EQ(theorem_bound(65536).value(), 2);
  EXPECT_EQ(theorem_bound(2), std::nullopt);
}

}  // namespace gossip::lowerbound
