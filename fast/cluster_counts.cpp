#include <gossipref/fast/cluster_counts.hpp>

namespace gossip::fast {

ClusterCounts::ClusterCounts(const Layout& layout, std::size_t clusters)
    : is_shared_(affordable_copies(layout, clusters) < layout.threads),
      clusters_(clusters),
      tables_(is_shared_ ? 1 : layout.threads) {
  tables_[0].resize(clusters);
}

void ClusterCounts::add(Worker worker, const SlotBatch& slots) {
  if (is_shared_) {
    for (const Slot slot : slots) __atomic_add_fetch(&tables_[0][slot], 1, __ATOMIC_RELAXED);
    return;
  }
  PerCluster& table = tables_[worker];
  if (table.empty()) table.resize(clusters_);
  for (const Slot slot : slots) ++table[slot];
}

PerCluster ClusterCounts::totals() {
  PerCluster totals = std::move(tables_[0]);
  for (std::size_t worker = 1; worker < tables_.size(); ++worker) {
    const PerCluster& table = tables_[worker];
    for (std::size_t slot = 0; slot < table.size(); ++slot) totals[slot] += table[slot];
  }
  tables_.clear();
  return totals;
}

}  // namespace gossip::fast
