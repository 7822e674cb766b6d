#include "mine.hpp"

#include <gtest/gtest.h>

#include <gossipref/properties/protocol.hpp>

TEST(Mine, InformsEverybodyUnderLoss) {
  const auto result = gossip::run_protocol<Mine>({.n = 10'000, .loss = 0.05});
  EXPECT_TRUE(result.passed()) << gossip::describe(result);
}

TEST(Mine, DeliversOnceWhateverTheFaults) {
  const gossip::Property<Mine> once{
      .name = "delivered at most once",
      .of_each = [](const Mine& node) { return node.deliveries <= 1; }};
  const auto result = gossip::fuzz_protocol<Mine>({.cases = 1'000}, {once});
  EXPECT_TRUE(result.passed()) << gossip::describe(result);
}
