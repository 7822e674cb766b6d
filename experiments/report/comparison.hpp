// How the protocols that ran under the same conditions differ, by the gate's own test.
#pragma once

#include <gossipref/experiments/gate/metrics.hpp>
#include <gossipref/experiments/report/groups.hpp>

namespace gossip::experiments {

struct Pairing {
  Setting conditions;
  Samples::value_type subject;  // The user's, if only one of the two is.
  Samples::value_type rival;
  const Sample* challenger;  // The one of the two that is not its group's reference.
};
using Pairings = std::vector<Pairing>;

// In each group, one sample is the reference, and is paired with all the others. It is the user's
// first, or else that of push-pull, or else the first.
Pairings pairings_in(const Groups& groups);

// The subject's, in one metric.
struct Standing {
  const Metric* metric;
  std::string difference{};  // Such as "worse" or "perhaps better". Empty if none is shown.
  // Of the two, in each setting where both have the metric.
  std::vector<double> own_means{};
  std::vector<double> rival_means{};
};

// In misses, rounds, calls and fan-in. The pairings are of the same two protocols. The subject is
// worse where it would fail the gate with the rival as its baseline, and better the other way
// round. It is perhaps so where the gate would be undecided.
std::vector<Standing> standings_in(const Pairings& pairings);

}  // namespace gossip::experiments
