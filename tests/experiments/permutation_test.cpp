// The gate's p-values against those of trying every rearrangement.
#include <gtest/gtest.h>

#include <array>
#include <gossipref/experiments/gate/permutation.hpp>
#include <vector>

namespace gossip::experiments {
namespace {

BySeed by_seed(const std::vector<double>& values) {
  BySeed seeded;
  for (const double value : values) seeded[Seed{seeded.size()}] = value;
  return seeded;
}

// The figures are those of SciPy 1.10.1's permutation_test with n_resamples=inf and
// alternative="greater": of the means, and with permutation_type="samples" of the differences that
// are not 0; each on the values and on rankdata's ranks.
TEST(PermutationTests, AgreeWithSciPy) {
  struct Case {
    std::vector<double> now, before;
    std::array<double, 4> exact;
  };
  const std::vector<Case> cases{{{9, 10, 10, 11, 9, 12, 10, 11, 13, 10},
                                 {8, 9, 9, 10, 8, 9, 10, 9, 8, 11},
                                 {0.01081, 0.00938, 0.01367, 0.01367}},
                                {{4, 4, 210, 5, 4, 190, 4, 205, 5, 260},
                                 {5, 5, 4, 6, 5, 5, 4, 5, 6, 5},
                                 {0.04308, 0.3866, 0.0625, 0.2148}},
                                {{3.71, 3.94, 4.20, 3.88, 4.41, 4.05, 3.99, 4.30, 4.12, 3.79},
                                 {3.52, 3.61, 3.80, 3.40, 3.90, 3.66, 3.73, 3.58, 3.47, 3.85},
                                 {0.0002165, 0.0003626, 0.001953, 0.001953}},
                                {{1, 1, 0, 1, 1, 1, 0, 1, 1, 1},
                                 {0, 0, 1, 0, 0, 0, 0, 0, 1, 0},
                                 {0.01151, 0.01151, 0.03516, 0.03516}}};
  for (const auto& [now, before, exact] : cases) {
    const Sides sides{by_seed(now), by_seed(before)};
    const std::array ours{
        unpaired_p_value(sides, Scores::kValues), unpaired_p_value(sides, Scores::kRanks),
        paired_p_value(sides, Scores::kValues), paired_p_value(sides, Scores::kRanks)};
    for (std::size_t test = 0; test < ours.size(); ++test)
      EXPECT_NEAR(ours.at(test) / exact.at(test), 1, 0.04) << now.front() << " " << test;
  }
}

// Here the rearrangements are too many to try. The figures are those of its mannwhitneyu and
// wilcoxon with method="exact", its fisher_exact and its binomtest.
TEST(PermutationTests, AgreeWithSciPyFarOutInTheTail) {
  for (const auto [shift, unpaired, paired] :
       {std::array{7.0, 0.006331, 0.007633}, {13, 9.816e-6, 1.135e-5}, {19, 2.554e-9, 1.531e-8}}) {
    Sides sides;
    for (unsigned run = 0; run < 40; ++run) {
      sides.now[Seed{run}] = (23 * run + 7) % 43 + shift + run / 128.0 + 1 / 512.0;
      sides.before[Seed{run}] = 37 * run % 41 + run / 64.0;
    }
    EXPECT_NEAR(unpaired_p_value(sides, Scores::kRanks) / unpaired, 1, 0.02) << shift;
    EXPECT_NEAR(paired_p_value(sides, Scores::kRanks) / paired, 1, 0.02) << shift;
  }
  const auto events = [](std::size_t runs, std::size_t from, std::size_t to) {
    std::vector<double> values(runs);
    for (; from < to; ++from) values[from] = 1;
    return by_seed(values);
  };
  EXPECT_NEAR(unpaired_p_value({events(1000, 0, 60), events(1000, 0, 30)}, Scores::kValues),
              0.0008103, 1e-6);
  EXPECT_NEAR(paired_p_value({events(5800, 0, 3000), events(5800, 3000, 5800)}, Scores::kValues),
              0.004485, 1e-5);
}

TEST(PermutationTests, TakeCopiesForMoreRuns) {
  const Sides once{by_seed({3, 5, 9}), by_seed({4, 2, 6})};
  const Sides twice{by_seed({3, 5, 9, 3, 5, 9}), by_seed({4, 2, 6, 4, 2, 6})};
  for (const auto test : {paired_p_value, unpaired_p_value}) {
    EXPECT_NEAR(test(once, Scores::kRanks, 2), test(twice, Scores::kRanks, 1), 1e-9);
    EXPECT_LT(test(once, Scores::kValues, 1e6), 1e-300);
  }
}

}  // namespace
}  // namespace gossip::experiments
