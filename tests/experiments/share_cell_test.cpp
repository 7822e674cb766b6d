#include <fmt/format.h>
#include <gmock/gmock.h>

#include <gossipref/experiments/csv/share_cell.hpp>
#include <numeric>

namespace gossip::experiments {

TEST(ShareCell, SurvivesRoundingToNinePlaces) {
  for (const std::uint64_t bottom : {2U, 3U, 7U, 10U, 1024U, 9'973U, 10'000U, 100'000U}) {
    for (std::uint64_t top = 1; top < bottom; top += 1 + bottom / 500) {
      if (std::gcd(top, bottom) > 1) continue;
      const Fraction share{top, bottom};
      const std::string cell = share_cell(share);
      ASSERT_EQ(share_in_cell(cell), share) << cell;
      if (cell.find(" in ") != std::string::npos) continue;
      ASSERT_THAT(cell, ::testing::MatchesRegex("0\\.[0-9]{1,15}"));
      ASSERT_EQ(share_in_cell(fmt::format("{:.9f}", std::stod(cell))), share) << cell;
    }
  }
}

TEST(ShareCell, IsTextWhereNoDecimalWouldDo) {
  EXPECT_EQ(share_cell({1, 3}), "0.333333333333333");
  EXPECT_EQ(share_cell({1, 10}), "0.1");
  for (const Fraction share :
       {Fraction{1, 10'007}, Fraction{333'333'333, 1'000'000'000}, Fraction{1, 10'000'000'000}}) {
    EXPECT_EQ(share_cell(share), fmt::format("{} in {}", share.numerator, share.denominator));
    EXPECT_EQ(share_in_cell(share_cell(share)), share);
  }
}

}  // namespace gossip::experiments
