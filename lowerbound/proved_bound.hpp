// What proofs/Chances.v proves of every algorithm, on random contacts.
#pragma once

#include <algorithm>
#include <cmath>
#include <gossipref/reference/model.hpp>

namespace gossip::lowerbound {

// On the chance that so many rounds inform all n nodes: 4^(2^rounds) / n, or 1 if that is less.
inline double proved_success_bound(std::uint64_t n, Round rounds) {
  return std::min(1.0, std::exp2(std::exp2(rounds + 1.0)) / static_cast<double>(n));
}

// The most rounds for which that is below 1, or else 0.
inline Round most_bounded_rounds(std::uint64_t n) {
  Round rounds = 0;
  while (proved_success_bound(n, rounds + 1) < 1) ++rounds;
  return rounds;
}

}  // namespace gossip::lowerbound
