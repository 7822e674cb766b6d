#include <gossipref/lowerbound/batch_search.hpp>
#include <gossipref/support/machine/large_arrays.hpp>

namespace gossip::lowerbound {

BatchSearch::BatchSearch(const Adjacency& graph)
    : graph_(graph), rows_(huge_vector<SearchBits>(2 * graph.n())) {}

// While the balls are small, setting their bits one by one beats a pass over the whole graph.
// Returns the radius that they were grown to.
Hops BatchSearch::start_balls(std::span<const NodeId> sources, Hops most, SearchBits* rows) const {
  struct Visit {
    NodeId node;
    std::uint32_t search;
  };
  const std::uint64_t budget = std::min<std::uint64_t>(graph_.heads.size() / 4, 2 * graph_.n());
  std::fill_n(rows, graph_.n(), SearchBits{});
  std::vector<Visit> frontier;
  for (std::uint32_t search = 0; search < sources.size(); ++search) {
    rows[index(sources[search])].add(search);
    frontier.push_back({sources[search], search});
  }
  for (Hops radius = 0;; ++radius) {
    std::uint64_t arcs = 0;
    for (const Visit& visit : frontier) arcs += graph_.arcs_at(visit.node);
    if (radius == most || arcs > budget) return radius;
    std::vector<Visit> next;
    next.reserve(arcs);
    for (const auto& [node, search] : frontier) {
      for (const std::uint32_t head : graph_.neighbours(node)) {
        if (!rows[head].has(search)) next.push_back({node_at(head), search});
        rows[head].add(search);
      }
    }
    frontier = std::move(next);
  }
}

std::vector<Hops> BatchSearch::radii(std::span<const NodeId> sources, const Targets& targets,
                                     Hops floor) {
  SearchBits* before = rows_.data();
  SearchBits* after = before + graph_.n();
  for (Hops radius = start_balls(sources, floor - 1, before) + 1; radius < floor; ++radius) {
    grow_balls(graph_, targets.all, before, after);
    std::swap(before, after);
  }
  // The wanted nodes go first, since the last hop needs no others.
  std::vector<Hops> found(sources.size(), floor);
  for (Hops radius = floor;; ++radius) {
    const SearchBits finished = grow_balls(graph_, targets.wanted, before, after);
    bool are_all_finished = true;
    for (std::size_t search = 0; search < sources.size(); ++search) {
      if (finished.has(search)) continue;
      found[search] = radius + 1;
      are_all_finished = false;
    }
    if (are_all_finished) return found;
    grow_balls(graph_, targets.others, before, after);
    std::swap(before, after);
  }
}

}  // namespace gossip::lowerbound
