#pragma once

#include <gossipref/fast/world.hpp>

namespace gossip::fast {

// The callers call their random contacts in the step's first round. If fan-in is measured, enters
// the most calls that one node receives in the ledger. Overwrites the paper and the scratch slots.
void measure_fan_in(World& world, const NodeSet& callers);

}  // namespace gossip::fast
