#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/transform_iterator.hpp>
#include <gossipref/lowerbound/contact_graph.hpp>

namespace gossip::lowerbound {
namespace {

// Boost's compressed graph has no undirected form, so each edge goes in as two arcs.
using BoostGraph =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                       boost::no_property, std::uint32_t, std::uint32_t>;

// The arcs are read straight from the table, since a list of them would be twice the graph's size.
BoostGraph build_graph(const ContactTable& table, Round rounds, const ProgressCallback& progress) {
  const auto n = static_cast<std::uint32_t>(table.n());
  const std::uint32_t arcs = 2 * n * rounds;
  std::uint64_t done = 0;
  const auto arc_at = [&](std::uint32_t arc) {
    // Boost reads the arcs twice: to count them, and to place them.
    constexpr std::uint32_t kArcsBetweenReports = 1U << 22U;
    if (arc % kArcsBetweenReports == 0) {
      done = arc >= done ? arc : std::uint64_t{arcs} + arc;
      progress(done, 2 * std::uint64_t{arcs});
    }
    const std::uint32_t caller = arc / 2 / rounds;
    const std::uint32_t callee = index(table.in_round(arc / 2 % rounds + 1)[node_at(caller)]);
    return arc % 2 == 0 ? std::pair(caller, callee) : std::pair(callee, caller);
  };
  const auto iterator_at = [&](std::uint32_t arc) {
    return boost::make_transform_iterator(boost::make_counting_iterator(arc), arc_at);
  };
  return {boost::edges_are_unsorted_multi_pass, iterator_at(0), iterator_at(arcs), n};
}

}  // namespace

struct ContactGraph::Storage {
  BoostGraph graph;
};

ContactGraph::ContactGraph(const ContactTable& table, Round rounds,
                           const ProgressCallback& progress)
    // make_shared would copy the graph, which Boost cannot move.
    : storage_(new Storage{build_graph(table, rounds, progress)}) {}

Adjacency ContactGraph::adjacency() const {
  return {storage_->graph.m_forward.m_rowstart, storage_->graph.m_forward.m_column};
}

std::uint64_t ContactGraph::max_degree() const {
  const Adjacency graph = adjacency();
  std::uint64_t most = 0;
  for (const NodeId node : graph.nodes()) {
    if (graph.arcs_at(node) <= most) continue;
    std::vector<std::uint32_t> heads(graph.neighbours(node).begin(), graph.neighbours(node).end());
    std::sort(heads.begin(), heads.end());
    heads.erase(std::unique(heads.begin(), heads.end()), heads.end());
    most = std::max<std::uint64_t>(most, heads.size());
  }
  return most;
}

std::optional<Hops> diameter_implied_by_degree(std::uint64_t n, std::uint64_t max_degree) {
  Hops hops = 0;
  for (std::uint64_t within = 1, next = max_degree; within < n; next *= max_degree - 1, ++hops) {
    if (next == 0) return std::nullopt;
    within += next;
  }
  return hops;
}

}  // namespace gossip::lowerbound
