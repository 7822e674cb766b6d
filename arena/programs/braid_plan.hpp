// The constants of braid, which follow from n and the capacity.
#pragma once

#include <algorithm>
#include <cstdint>
#include <gossipref/reference/fraction.hpp>
#include <optional>
#include <utility>

namespace gossip::arena {

// The rounds: `recruiting` of them, then `cycles` of two, and then the serving, which has no end.
struct BraidPlan {
  std::uint16_t cluster = 0;  // One node in so many leads.
  std::uint8_t recruiting = 0;
  std::uint8_t cycles = 0;
  bool has_chiefs = true;

  // One node in so many has that level. Leaders have level 0, and chiefs the last cycle's. The
  // exponents add like Fibonacci numbers, and the 5 pays for missing heads and lost calls.
  [[nodiscard]] Wide rarity(unsigned level) const {
    Wide earlier = cluster;
    Wide now = cluster;
    for (; level > 0; --level) earlier = std::exchange(now, now * earlier / 5);
    return now;
  }

  // About how many nodes it can serve. Without chiefs the clusters never grow, and each cycle, like
  // the serving, multiplies the holders by half of one.
  [[nodiscard]] Wide reach() const {
    if (has_chiefs) return rarity(cycles + 1U) * 5 / 4;
    Wide holders = cluster;
    for (unsigned cycle = 0; cycle <= cycles; ++cycle) holders = holders * cluster / 2;
    return holders / 2;
  }
};

// The fewest cycles that will do, with the smallest clusters. A chief would be called by too many
// for a capacity, and a head needs room for twice its cluster.
inline BraidPlan plan_braid(std::uint64_t n, std::optional<std::uint64_t> capacity,
                            unsigned cycles) {
  constexpr std::uint64_t kLeast = 6;
  constexpr std::uint64_t kMost =
      324;  // Beyond that, another cycle beats another recruiting round.
  const std::uint64_t most = std::clamp(capacity.value_or(2 * kMost) / 2, kLeast, kMost);
  BraidPlan plan{kLeast, 1, static_cast<std::uint8_t>(cycles), !capacity};
  while (plan.reach() < n) {
    if (++plan.cluster <= most) continue;
    plan.cluster = kLeast;
    ++plan.cycles;
  }
  // Recruiting triples a cluster in each round, and must make it three quarters of its size.
  for (std::uint64_t size = 3; 4 * size < 3U * plan.cluster; size *= 3) ++plan.recruiting;
  return plan;
}

}  // namespace gossip::arena
