// What proofs/LowerBounds.v proves of every algorithm, on random contacts.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <gossipref/reference/model.hpp>

namespace gossip::lowerbound {

// On the chance that so many rounds inform all n nodes: 4^(2^rounds) / n, or 1 if that is less.
inline double proved_success_bound(std::uint64_t n, Round rounds) {
  return std::min(1.0, std::exp2(std::exp2(rounds + 1.0)) / static_cast<double>(n));
}

// log log n - 2, rounded down but not below 0: the most for which that is at most 1 / sqrt(n).
inline Round too_few_rounds(std::uint64_t n) {
  const auto log_log = static_cast<Round>(std::bit_width(std::bit_width(n / 2) / 2U));
  return std::max<Round>(log_log, 2) - 2;
}

}  // namespace gossip::lowerbound
