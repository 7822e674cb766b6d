// The numbers in what proofs/Chances.v proves of the plans of the profile "proved". Each plan
// misses, or passes its limit on calls, with a chance of at most 1 / n.
#pragma once

#include <gossipref/reference/plans.hpp>

namespace gossip {

struct Theorem {
  Algorithm algorithm;
  std::string_view source;  // In the paper.
  std::uint64_t least_log_n;
  // At most fixed_rounds + rounds_per_log_log * log log n, with logarithms rounded down.
  std::uint64_t fixed_rounds;
  std::uint64_t rounds_per_log_log;
  std::optional<std::uint64_t> calls_a_node;
};

inline constexpr std::array kTheorems{
    Theorem{Algorithm::kCluster1, "Theorem 9", 20, 23, 16, std::nullopt},
    Theorem{Algorithm::kCluster2, "Theorem 2", 24, 10, 19, 42},
};

// Null if there is none.
constexpr const Theorem* theorem_on(Algorithm algorithm) {
  for (const Theorem& theorem : kTheorems) {
    if (theorem.algorithm == algorithm) return &theorem;
  }
  return nullptr;
}

}  // namespace gossip
