#include <gtest/gtest.h>

#include <gossipref/fast/sieve.hpp>
#include <random>

namespace gossip::fast {
namespace {

void expect_true_answers(Team& team, const NodeSet& set) {
  const std::uint64_t n = team.layout().n;
  const Sieve sieve(team, set, n);
  for (std::uint64_t first = 0; first < n; first += kBatchSize) {
    const NodeBatch nodes = batch_of(std::min<std::uint64_t>(kBatchSize, n - first),
                                     [&](std::size_t i) { return node_at(n - 1 - first - i); });
    const Batch<bool> truth = set.contains(nodes);
    ASSERT_TRUE(std::ranges::equal(sieve.contains(nodes), truth));
    ASSERT_TRUE(
        std::ranges::equal(sieve.members_among(nodes),
                           positions_where(nodes.size, [&](std::size_t i) { return truth[i]; })));
  }
}

TEST(FastSieve, AnswersAsItsSetDoesAtEveryDensity) {
  for (const std::uint64_t n : {1U, 511U, 513U, 4'099U, 200'063U}) {
    Team team(Layout(n, 3));
    std::mt19937_64 random(n);
    for (const std::uint64_t few : {0UL, 1UL, n / 1000, n / 40, n / 16, n / 3}) {
      SCOPED_TRACE(std::to_string(few) + " of " + std::to_string(n));
      NodeSet members(n);
      NodeSet others(n);
      for (std::uint64_t nth = 0; nth < few; ++nth)
        members.insert(node_at(nth == 0 ? n - 1 : random() % n));
      for (const NodeId node : AllNodes{n}) others.insert_if(node, !members.contains(node));
      expect_true_answers(team, members);
      expect_true_answers(team, others);
      if (n > 512 && few <= n / 40) {
        EXPECT_TRUE(Sieve(team, members, n).stops_most());
      }
    }
  }
}

}  // namespace
}  // namespace gossip::fast
