// A number for each cluster, which all workers build up at once.
#pragma once

#include <gossipref/fast/team.hpp>

namespace gossip::fast {

using Slot = std::uint32_t;  // A cluster's place in the table of clusters.
using SlotBatch = Batch<Slot>;
using PerCluster = std::vector<std::uint32_t>;

// How many copies of a table with a cell for each cluster are worth their memory: one a worker,
// unless the clusters are tiny.
inline unsigned affordable_copies(const Layout& layout, std::uint64_t clusters) {
  const std::uint64_t copies = layout.n / 16 / std::max<std::uint64_t>(clusters, 1);
  return static_cast<unsigned>(std::clamp<std::uint64_t>(copies, 1, layout.threads));
}

// Reads a cell that others may be improving.
inline std::uint32_t peek(const std::uint32_t& cell) {
  return __atomic_load_n(&cell, __ATOMIC_RELAXED);
}

// Sets the cell to `offer` for as long as is_better(offer, cell), however many threads try.
template <typename IsBetter>
void improve(std::uint32_t& cell, std::uint32_t offer, IsBetter is_better) {
  std::uint32_t held = peek(cell);
  while (
      is_better(offer, held) &&
      !__atomic_compare_exchange_n(&cell, &held, offer, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED)) {
  }
}

// Counts by cluster. Workers have a table each if that is affordable, or else share one atomically.
class ClusterCounts {
 public:
  ClusterCounts(const Layout& layout, std::size_t clusters);

  void add(Worker worker, const SlotBatch& slots);
  // Ends the counting.
  PerCluster totals();

 private:
  bool is_shared_;
  std::size_t clusters_;
  std::vector<PerCluster> tables_;
};

}  // namespace gossip::fast
