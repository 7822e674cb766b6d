#include "oracle.hpp"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>

namespace gossip::lowerbound {
namespace {

using OracleGraph = boost::compressed_sparse_row_graph<>;

OracleGraph copy_of(const Adjacency& graph) {
  std::vector<std::pair<std::size_t, std::size_t>> arcs;
  for (const NodeId node : graph.nodes()) {
    for (const std::uint32_t head : graph.neighbours(node)) arcs.emplace_back(index(node), head);
  }
  return {boost::edges_are_sorted, arcs.begin(), arcs.end(), static_cast<std::uint32_t>(graph.n())};
}

std::vector<Hops> search_from(const OracleGraph& graph, NodeId source) {
  std::vector<Hops> distances(num_vertices(graph), kUnreachable);
  std::vector<boost::default_color_type> colours(distances.size());
  distances[index(source)] = 0;
  const auto record = boost::record_distances(distances.data(), boost::on_tree_edge());
  boost::queue<std::size_t> queue;
  boost::breadth_first_search(graph, std::size_t{index(source)}, queue,
                              boost::make_bfs_visitor(record), colours.data());
  return distances;
}

}  // namespace

std::vector<Hops> distances_from(const ContactGraph& graph, NodeId source) {
  return search_from(copy_of(graph.adjacency()), source);
}

std::optional<Hops> diameter_by_all_pairs(const ContactGraph& graph) {
  const OracleGraph copy = copy_of(graph.adjacency());
  Hops diameter = 0;
  for (const NodeId source : graph.adjacency().nodes()) {
    const std::vector<Hops> distances = search_from(copy, source);
    diameter = std::max(diameter, *std::max_element(distances.begin(), distances.end()));
    if (diameter == kUnreachable) return std::nullopt;
  }
  return diameter;
}

}  // namespace gossip::lowerbound
