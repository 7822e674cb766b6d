// Distances in K' by Boost's breadth-first search, which shares no code with ours.
#pragma once

#include <gossipref/lowerbound/contact_graph.hpp>

namespace gossip::lowerbound {

inline constexpr Hops kUnreachable = ~Hops{0};

std::vector<Hops> distances_from(const ContactGraph& graph, NodeId source);
// Empty if K' is disconnected.
std::optional<Hops> diameter_by_all_pairs(const ContactGraph& graph);

}  // namespace gossip::lowerbound
