// Whether runs have higher figures than earlier ones, by more than chance explains. Both tests go
// by ranks, so one wild run neither causes an alarm nor hides a change. Each returns an upper bound
// on the chance of so high a rank sum, however few the runs and however many the ties.
#pragma once

#include <gossipref/reference/draws.hpp>
#include <map>

namespace gossip::experiments {

using BySeed = std::map<Seed, double>;

// Wilcoxon's signed ranks, on the seeds that both have: each difference was as likely to go down.
double chance_seed_by_seed(const BySeed& now, const BySeed& before);
// Mann and Whitney's ranks: each run was as likely to be among the earlier ones.
double chance_as_samples(const BySeed& now, const BySeed& before);

}  // namespace gossip::experiments
