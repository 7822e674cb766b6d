// Our values for constants that the paper hides, where the claims on one run and the verdicts on
// many both need them.
#pragma once

#include <cstdint>

namespace gossip {

// Section 2: a message carries O(1) IDs, except in Algorithm 1.
inline constexpr std::uint64_t kMostIds = 8;
// Theorem 18: a cluster has Theta(delta) nodes.
inline constexpr std::uint64_t kMostDeltaPerMember = 16;

}  // namespace gossip
