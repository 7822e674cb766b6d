// Small questions about states and steps that several folders ask.
#pragma once

#include <gossipref/reference/steps.hpp>

namespace gossip {

inline std::vector<NodeId> nodes_with(const States& states, bool State::*flag) {
  std::vector<NodeId> nodes;
  for (const NodeId node : states.nodes()) {
    if (states[node].*flag) nodes.push_back(node);
  }
  return nodes;
}

// The s of a step that may answer with a list of leaders.
inline std::optional<ClusterSize> part_size_of(const Step& step) {
  if (const auto* resize = std::get_if<step::Resize>(&step)) return resize->size;
  if (const auto* check = std::get_if<step::CheckGrowth>(&step)) return check->size;
  return std::nullopt;
}

}  // namespace gossip
