#include <gossipref/lowerbound/farthest.hpp>
#include <gossipref/support/machine/node_set.hpp>

namespace gossip::lowerbound {
namespace {

std::vector<NodeId> step_outward(const Adjacency& graph, const std::vector<NodeId>& frontier,
                                 NodeSet& seen) {
  std::vector<NodeId> next;
  for (const NodeId node : frontier) {
    for (const std::uint32_t head : graph.neighbours(node)) {
      if (seen.contains(node_at(head))) continue;
      seen.insert(node_at(head));
      next.push_back(node_at(head));
    }
  }
  return next;
}

std::vector<NodeId> step_inward(const Adjacency& graph, NodeSet& seen) {
  const NodeSet before = seen;
  seen.insert_where([&](NodeId node) {
    bool is_beside = false;
    for (const std::uint32_t head : graph.neighbours(node)) {
      is_beside |= before.contains(node_at(head));
    }
    return is_beside;
  });
  std::vector<NodeId> next;
  next.reserve(seen.size() - before.size());
  seen.for_each_outside(before, [&](NodeId node) { next.push_back(node); });
  return next;
}

}  // namespace

Farthest farthest_from(const Adjacency& graph, NodeId source) {
  constexpr std::uint64_t kLargeFrontierDivisor = 32;
  NodeSet seen(graph.n());
  seen.insert(source);
  std::vector<NodeId> frontier{source};
  Hops hops = 0;
  for (std::uint64_t reached = 1; reached < graph.n(); reached += frontier.size(), ++hops) {
    frontier = frontier.size() > graph.n() / kLargeFrontierDivisor
                   ? step_inward(graph, seen)
                   : step_outward(graph, frontier, seen);
    if (!frontier.empty()) continue;
    for (const NodeId node : graph.nodes()) {
      if (!seen.contains(node)) return {node, std::nullopt};
    }
  }
  const auto has_fewer_arcs = [&](NodeId one, NodeId other) {
    return graph.arcs_at(one) < graph.arcs_at(other);
  };
  return {*std::min_element(frontier.begin(), frontier.end(), has_fewer_arcs), hops};
}

}  // namespace gossip::lowerbound
