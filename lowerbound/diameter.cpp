#include <gossipref/lowerbound/diameter.hpp>
#include <gossipref/lowerbound/farthest.hpp>
#include <gossipref/lowerbound/sorted_graph.hpp>
#include <gossipref/lowerbound/source_picker.hpp>
#include <gossipref/lowerbound/tasks.hpp>
#include <gossipref/support/memory.hpp>

namespace gossip::lowerbound {
namespace {

// A worker's rows, and its lists of the first hops.
constexpr std::uint64_t kWorkerBytesPerNode = BatchSearch::kBytesPerNode + 32;

// Searches from many sources, a batch on each core.
class WaveSearch {
 public:
  explicit WaveSearch(const Adjacency& graph)
      : graph_(graph), workers_(affordable_workers(graph.n())) {}

  std::vector<Searched> search(std::span<const NodeId> sources, const Targets& targets,
                               Hops floor) {
    std::vector<Searched> searches(sources.size());
    const std::size_t batches = (sources.size() + kBatch - 1) / kBatch;
    for_each_task(batches, workers_.size(), [&](std::size_t worker, std::size_t batch) {
      if (!workers_[worker]) workers_[worker].emplace(graph_);
      std::size_t position = batch * kBatch;
      const auto own = sources.subspan(position, std::min(kBatch, sources.size() - position));
      for (const Hops radius : workers_[worker]->radii(own, targets, floor)) {
        searches[position] = {sources[position], radius};
        ++position;
      }
    });
    return searches;
  }

  // Small waves profit sooner from what the last one closed, and large ones keep more cores busy.
  static std::size_t wave_size(std::uint64_t searched) {
    return 2 * kBatch * std::clamp<std::uint64_t>(searched / (16 * kBatch), 1, 32);
  }

 private:
  static constexpr std::size_t kBatch = SearchBits::kSearches;

  // Leaves half of the free memory alone.
  static std::size_t affordable_workers(std::uint64_t n) {
    constexpr std::uint64_t kAlwaysFits = std::uint64_t{1} << 16U;
    if (n <= kAlwaysFits) return thread_count();
    return std::clamp<std::uint64_t>(available_memory() / 2 / (kWorkerBytesPerNode * n), 1,
                                     thread_count());
  }

  Adjacency graph_;
  std::vector<std::optional<BatchSearch>> workers_;
};

// Returns the node farthest from the source.
NodeId sweep(const Adjacency& graph, NodeId source, Diameter& bounds) {
  const auto [node, hops] = farthest_from(graph, source);
  if (!hops) {
    bounds = {.connected = false, .witness = std::minmax(source, node)};
    return node;
  }
  if (*hops > bounds.lower) bounds.witness = std::minmax(source, node);
  bounds.lower = std::max(bounds.lower, *hops);
  bounds.upper = std::min(bounds.upper, 2 * *hops);
  return node;
}

// Without a limit, the one to prove is the lower bound itself, which rises on the way.
Diameter narrow(const Adjacency& graph, Diameter bounds, std::optional<Hops> limit,
                const ProgressCallback& progress) {
  const auto goal = [&] { return limit.value_or(bounds.lower); };
  const auto is_decided = [&] { return bounds.lower > goal() || bounds.upper <= goal(); };
  if (!bounds.connected || is_decided()) return bounds;

  const SortedGraph sorted(graph);
  OpenNodes open(sorted.adjacency(), goal());
  SourcePicker picker(sorted.adjacency());
  WaveSearch waves(sorted.adjacency());
  // No eccentricity is below half the diameter, and later radii are seldom far below earlier ones.
  Hops floor = (bounds.lower + 1) / 2;
  for (std::uint64_t searched = 0; open.size() > 0;) {
    const std::vector<NodeId> sources = picker.pick(open, WaveSearch::wave_size(searched));
    const std::vector<Searched> searches = waves.search(sources, open.as_targets(), floor);
    searched += searches.size();
    Hops shortest = searches.front().radius;
    for (const auto& [source, radius] : searches) {
      shortest = std::min(shortest, radius);
      if (radius > bounds.lower) sweep(graph, sorted.original(source), bounds);
    }
    if (is_decided()) return bounds;
    floor = std::max<Hops>(1, shortest - 1);
    open.close_around(searches, goal());
    progress(graph.n() - open.size(), graph.n());
  }
  bounds.upper = goal();
  return bounds;
}

}  // namespace

Diameter bound_diameter(const Adjacency& graph, const ProgressCallback& progress) {
  constexpr std::uint64_t kSweeps = 3;
  NodeId source{0};
  for (const NodeId node : graph.nodes()) {
    if (graph.arcs_at(node) > graph.arcs_at(source)) source = node;
  }
  Diameter bounds{.connected = true, .upper = static_cast<Hops>(graph.n() - 1)};
  for (std::uint64_t done = 1; done <= kSweeps && bounds.connected; ++done) {
    source = sweep(graph, source, bounds);
    progress(done, kSweeps);
  }
  return bounds;
}

Diameter exact_diameter(const Adjacency& graph, Diameter bounds, const ProgressCallback& progress) {
  return narrow(graph, bounds, std::nullopt, progress);
}

Diameter compare_diameter(const Adjacency& graph, Diameter bounds, Hops limit,
                          const ProgressCallback& progress) {
  return narrow(graph, bounds, limit, progress);
}

std::uint64_t bytes_to_narrow(std::uint64_t n, std::uint64_t arcs) {
  constexpr std::uint64_t kBookkeepingBytesPerNode = 40;
  return sizeof(std::uint32_t) * arcs + (kBookkeepingBytesPerNode + kWorkerBytesPerNode) * n;
}

}  // namespace gossip::lowerbound
