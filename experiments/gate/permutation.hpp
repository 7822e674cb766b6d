// One-sided permutation tests of whether runs have higher figures than earlier ones. On the values
// they are Fisher's and Pitman's, and on the ranks Wilcoxon's.
#pragma once

#include <gossipref/reference/draws.hpp>
#include <map>

namespace gossip::experiments {

using BySeed = std::map<Seed, double>;

struct Sides {
  BySeed now{};
  BySeed before{};
};

enum class Scores { kValues, kRanks };

// Each returns the p-value, as if every run had been made `copies` times. It is exact where the
// rearrangements are few, or none gives a higher sum. Else it is the saddlepoint approximation,
// which takes time n log n however small the p-value is, or 1 if the sum is not above its mean.

// On the seeds that both sides have: each difference was as likely to go down.
double paired_p_value(const Sides& sides, Scores scores, double copies = 1);
// Each run was as likely to be among the earlier ones.
double unpaired_p_value(const Sides& sides, Scores scores, double copies = 1);

}  // namespace gossip::experiments
