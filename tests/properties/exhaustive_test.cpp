// Exhaustive checking, and its counts.
#include <gmock/gmock.h>

#include <cmath>
#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/properties/verify.hpp>
#include <numeric>
#include <planted/catalogue.hpp>

namespace gossip::testing {
namespace {

// The sanitizers add nothing after n = 3, where every branch has been taken.
#ifdef __SANITIZE_ADDRESS__
constexpr std::uint64_t kLargestInCi = 3;
#else
constexpr std::uint64_t kLargestInCi = 4;
#endif

// In how many ways one node of each role can be set up.
struct Ways {
  double unclustered = 1;
  double leader = 1;
  double follower = 1;
  double active_member = 0;  // Leader or follower; 0 where activity is not enumerated.
};

double choose(std::uint64_t from, std::uint64_t count) {
  return count == 0
             ? 1
             : choose(from - 1, count - 1) * static_cast<double>(from) / static_cast<double>(count);
}

// The first node has failed, or is unclustered, or lies in a cluster of m with any of m leaders.
double setups(std::uint64_t n, const Ways& ways) {
  if (n == 0) return 1;
  double total = (1 + ways.unclustered) * setups(n - 1, ways);
  for (std::uint64_t m = 1; m <= n; ++m) {
    const double cluster =
        ways.leader * std::pow(ways.follower, m - 1) + std::pow(ways.active_member, m);
    total += choose(n - 1, m - 1) * static_cast<double>(m) * cluster * setups(n - m, ways);
  }
  return total;
}

// By step: the states, and the transitions before picks.
std::map<std::string, std::pair<double, double>> counts_by_formula(std::uint64_t n) {
  const auto nodes = static_cast<double>(n);
  const double contacts = std::max(1.0, nodes - 1);
  const auto count = [&](const Ways& ways) { return setups(n, ways); };
  const double plain = count({});
  const double with_activity = count({1, 1, 1, 1});
  double factors = 1;
  for (std::uint64_t now = 1; now <= n; ++now) {
    for (std::uint64_t earlier = 1; earlier <= now; ++earlier)
      factors += std::gcd(now, earlier) == 1 ? 1 : 0;
  }
  const double growth = (nodes + 1) * factors * (std::floor(nodes / 2) + 2) * count({1, 1, 1, 2});
  const double share = count({2, 2, 2}) + count({4, 4, 4});
  return {{"seed", {3 * plain, 2 * plain + count({2, 2, 2})}},
          {"activate", {3 * plain, 2 * plain + count({1, 2, 1})}},
          {"size", {plain, plain}},
          {"dissolve", {(nodes + 1) * with_activity, (nodes + 1) * with_activity}},
          {"resize", {(nodes + 1) * with_activity, (nodes + 1) * with_activity}},
          {"recruit", {with_activity, count({1, 1, 1, contacts})}},
          {"check-growth", {growth, growth}},
          {"absorb", {2 * with_activity, 2 * count({1, 1, 1, contacts})}},
          {"merge-down", {with_activity, count({1, contacts, contacts, contacts})}},
          {"pull", {with_activity, count({contacts, 1, 1, 1})}},
          {"share", {share, share}},
          {"push-rumor", {count({4, 4, 4}), count({4, 3 + contacts, 3 + contacts})}},
          {"pull-rumor", {count({2, 2, 2}), count({1 + contacts, 1 + contacts, 1 + contacts})}}};
}

TEST(Verify, EveryStepKeepsEveryInvariantAndTheCountsMatchTheFormula) {
  for (std::uint64_t n = 1; n <= sample_size(kLargestInCi, 5); ++n) {
    const VerifyResult result = verify(n);
    if (result.counterexample) FAIL() << save_and_describe(*result.counterexample);
    std::map<std::string, std::pair<double, double>> counted;
    for (const auto& [name, counts] : result.counts) {
      counted[name] = {static_cast<double>(counts.states),
                       static_cast<double>(counts.transitions - counts.by_picks)};
    }
    EXPECT_EQ(counted, counts_by_formula(n)) << n;
  }
}

// A tie needs two active clusters that reach a third party. At n = 3 that is any of 3 nodes. At
// n = 4, with the receiver one of 4, and 3 contacts for each active node:
//   two active singletons, and a fourth node that has failed, is unclustered or is inactive: 3 * 3;
//   a pair, in 3 * 2 ways, and a singleton, which reaches it with either or both of the pair: 6 *
//   5; three singletons, of which two reach it, in 3 * 2 ways, or all three, with two more
//   picks: 8.
TEST(Verify, EveryTieIsBrokenBothWays) {
  EXPECT_EQ(verify(3, {"recruit"}).total().by_picks, 3);
  EXPECT_EQ(verify(3, {"absorb"}).total().by_picks, 3);
  EXPECT_EQ(verify(4, {"recruit"}).total().by_picks, 4 * (3 * 3 + 6 * 5 + 8));
}

TEST(Verify, FindsPlantedBugs) {
  for (const PlantedBug& bug : planted_bugs()) {
    if (!bug.name.starts_with("literal")) continue;
    EXPECT_TRUE(verify(4, {"resize", "merge-down"}, bug.engine).counterexample) << bug.name;
  }
}

TEST(VerifyCommand, PrintsItsCounts) {
  const Workspace here;
  EXPECT_THAT(here.output_of("gossipref verify --n 3"),
              ::testing::HasSubstr("27077 transitions from 24098 states"));
  here.expect_refusal("gossipref verify --n 8", "1 to 7");
  here.expect_refusal("gossipref verify --steps sprint", "paper");
}

}  // namespace
}  // namespace gossip::testing
