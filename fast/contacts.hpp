// The contacts of many nodes at once, for those outside the fast engine.
#pragma once

#include <gossipref/reference/scenario.hpp>
#include <span>

namespace gossip::fast {

// Replaces each node by its contact in that round. Needs n >= 2.
void replace_by_contacts(const Scenario& scenario, Round round, std::span<NodeId> nodes);

}  // namespace gossip::fast
