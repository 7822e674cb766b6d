#pragma once

#include <gossipref/invariants/model/faults.hpp>
#include <gossipref/invariants/report.hpp>

namespace gossip {

// The rounds, costs and verdict of push-pull's plan under faults, as the arena would report them.
// It is only for comparison, so it has no nodes, no judge and no digest. 0 threads is every core.
Report push_pull_under(const NetworkFaults& faults, const Scenario& scenario, unsigned threads);

}  // namespace gossip
