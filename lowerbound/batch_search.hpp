// Up to 512 breadth-first searches at once, one bit each.
#pragma once

#include <gossipref/lowerbound/grow_balls.hpp>

namespace gossip::lowerbound {

// Three ascending lists; every node is in `all` and in one of the other two.
struct Targets {
  std::vector<NodeId> all;
  std::vector<NodeId> wanted;
  std::vector<NodeId> others;
};

// Owns the memory of one batch, to be used again by the next.
class BatchSearch {
 public:
  static constexpr std::uint64_t kBytesPerNode = 2 * sizeof(SearchBits);

  // The graph must be connected.
  explicit BatchSearch(const Adjacency& graph);

  // For each source, the hops within which it has every wanted node. The least such number, or
  // `floor` if that is more; a floor lets the first hops be taken more cheaply. Needs floor >= 1.
  std::vector<Hops> radii(std::span<const NodeId> sources, const Targets& targets, Hops floor);

 private:
  Hops start_balls(std::span<const NodeId> sources, Hops most, SearchBits* rows) const;

  Adjacency graph_;
  std::vector<SearchBits> rows_;  // Two for each node.
};

}  // namespace gossip::lowerbound
