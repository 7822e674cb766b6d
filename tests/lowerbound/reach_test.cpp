#include <gmock/gmock.h>

#include <gossipref/lowerbound/reach.hpp>
#include <lowerbound/oracle/oracle.hpp>

#include "matrix.hpp"

namespace gossip::testing {

using lowerbound::ContactTable;
using ::testing::ElementsAre;

TEST(Reach, HasTheKnownValues) {
  EXPECT_THAT(reach_counts(ContactTable({.n = 1024}, 5), NodeId{0}),
              ElementsAre(9, 59, 728, 1024, 1024));
  EXPECT_THAT(reach_counts(ContactTable({.n = 1 << 20}, 5), NodeId{0}),
              ElementsAre(4, 24, 857, 434279, 1048576));
}

TEST(Reach, IsTheUnionOfTheSourcesRowsInTheSquaredMatrix) {
  constexpr Round kRounds = 5;
  for (const std::uint64_t n : {2U, 3U, 5U, 17U, 63U, 64U, 65U, 128U, 256U}) {
    for (std::uint64_t seed = 1; seed <= 4; ++seed) {
      const Scenario scenario{.n = n, .seed = Seed{seed}};
      const ContactTable table(scenario, kRounds);
      std::vector<Matrix> knowledge{identity_matrix(n)};
      for (Round round = 1; round <= kRounds; ++round) {
        knowledge.push_back(squared(united_with_round(knowledge.back(), scenario, round)));
      }
      for (const NodeId source : AllNodes{n}) {
        // Two sources for half of the seeds.
        const std::vector sources{source, seed % 2 == 0 ? source : NodeId{0}};
        for (lowerbound::Reach reach(table, sources); reach.round() < kRounds;) {
          reach.advance();
          Matrix::value_type found;
          reach.nodes().for_each([&](NodeId node) { found.set(index(node)); });
          const Matrix& matrix = knowledge[reach.round()];
          ASSERT_EQ(found, matrix[index(sources[0])] | matrix[index(sources[1])])
              << "n " << n << ", seed " << seed << ", source " << index(source) << ", round "
              << reach.round();
        }
      }
    }
  }
}

TEST(Reach, ManyRoundsCostLittleOnceAllAreReached) {
  const std::vector<std::uint64_t> counts = reach_counts(ContactTable({.n = 100}, 500), NodeId{7});
  EXPECT_EQ(counts.size(), 500);
  EXPECT_EQ(counts.back(), 100);
}

TEST(Reach, ManyRoundsCostLittleOnContactsThatNeverConnect) {
  Scenario pairs{.n = 4};
  for (Round round = 1; round <= 200; ++round) {
    pairs.contacts[round] = {NodeId{1}, NodeId{0}, NodeId{3}, NodeId{2}};
  }
  EXPECT_THAT(reach_counts(ContactTable(pairs, 200), NodeId{0}), ::testing::Each(2));
}

TEST(AllWithin, HoldsFromTheEccentricityOn) {
  const ContactTable table({.n = 300}, 3);
  for (const Round rounds : {2U, 3U}) {
    const lowerbound::ContactGraph graph(table, rounds);
    for (const NodeId source : AllNodes{20}) {
      const std::vector<lowerbound::Hops> distances = distances_from(graph, source);
      const std::uint64_t eccentricity = *std::max_element(distances.begin(), distances.end());
      EXPECT_TRUE(all_within(table, rounds, source, eccentricity));
      EXPECT_FALSE(all_within(table, rounds, source, eccentricity - 1));
    }
  }
}

// Theorem 15 says that K_T is complete if and only if the diameter of K' is at most 2^T.
// Round 1 joins 0 with 1 and 2 with 3, and round 2 makes the path 0 1 2 3.
TEST(Erratum, 6FourNodesInAPathOfThreeHopsNeedMoreThanTwoRounds) {
  Scenario scenario{.n = 4};
  scenario.contacts[1] = {NodeId{1}, NodeId{0}, NodeId{3}, NodeId{2}};
  scenario.contacts[2] = {NodeId{1}, NodeId{2}, NodeId{3}, NodeId{2}};
  const ContactTable table(scenario, 2);
  EXPECT_EQ(diameter_by_all_pairs(lowerbound::ContactGraph(table, 2)), 3);
  EXPECT_EQ(reach_counts(table, NodeId{0}).back(), 3);
}

TEST(Theorem15, LiteralIfFailsSinceASmallDiameterLeavesKnowledgeIncomplete) {
  const ContactTable table({.n = 1024}, 3);
  EXPECT_EQ(diameter_by_all_pairs(lowerbound::ContactGraph(table, 3)), 6);  // At most 2^3.
  EXPECT_EQ(reach_counts(table, NodeId{0}).back(), 728);
}

TEST(Theorem15, OnlyIfHoldsSinceKnowledgeStaysWithinTwoToTheTHops) {
  std::uint64_t pairs_at_the_limit = 0;
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    const ContactTable table({.n = 20 * seed, .seed = Seed{seed}}, 4);
    for (Round rounds = 1; rounds <= 4; ++rounds) {
      const lowerbound::ContactGraph graph(table, rounds);
      for (const NodeId source : AllNodes{10}) {
        lowerbound::Reach reach(table, {&source, 1});
        while (reach.round() < rounds) reach.advance();
        const std::vector<lowerbound::Hops> distances = distances_from(graph, source);
        reach.nodes().for_each([&](NodeId node) {
          EXPECT_LE(distances[index(node)], 1U << rounds);
          if (distances[index(node)] == 1U << rounds) ++pairs_at_the_limit;
        });
      }
    }
  }
  EXPECT_GT(pairs_at_the_limit, 0);
}

}  // namespace gossip::testing
