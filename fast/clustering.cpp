#include <algorithm>
#include <gossipref/fast/clustering.hpp>
#include <numeric>

namespace gossip::fast {

Clustering::Clustering(Team& team, const std::vector<Cluster>& clusters, std::uint64_t labels)
    : team_(&team), members_(team.layout().n), labels_(labels) {
  rows_.reserve(clusters.size());
  for (const Cluster& cluster : clusters) {
    const auto add = [&](NodeId node) {
      members_.insert(node);
      labels_[index(node)] = static_cast<Slot>(rows_.size());
      ++member_count_;
    };
    add(cluster.leader);
    for (const NodeId follower : cluster.followers) add(follower);
    rows_.push_back(
        {cluster.leader, static_cast<std::uint32_t>(cluster.followers.size() + 1), cluster.active});
  }
}

std::uint64_t Clustering::active_members() const {
  std::uint64_t count = 0;
  for (const Row& row : rows_) count += row.active ? row.size : 0;
  return count;
}

Slot Clustering::slot_of(NodeId node) const {
  if (size() == 1) return 0;
  const std::uint32_t label = labels_[index(node)];
  return slot_by_label_.empty() ? label : slot_by_label_[label];
}

SlotBatch Clustering::slots_of(const NodeBatch& nodes) const {
  if (size() == 1) return batch_of(nodes.size, [](std::size_t /*i*/) { return Slot{0}; });
  const std::uint32_t* const labels = labels_.data();
  const Slot* const slots = slot_by_label_.data();
  if (slot_by_label_.empty()) {
    return batch_of(nodes.size, [&](std::size_t i) { return labels[index(nodes[i])]; });
  }
  return batch_of(nodes.size, [&](std::size_t i) { return slots[labels[index(nodes[i])]]; });
}

PerCluster Clustering::count_by_cluster(const NodeSet& nodes) const {
  if (size() == 1) return {static_cast<std::uint32_t>(nodes.count(*team_))};
  ClusterCounts counts(team_->layout(), size());
  nodes.for_each_batch(
      *team_, [&](Worker worker, const NodeBatch& batch) { counts.add(worker, slots_of(batch)); });
  return counts.totals();
}

void Clustering::select(const PerCluster& is_chosen, NodeSet& selected) const {
  const auto spurned = static_cast<std::size_t>(std::count(is_chosen.begin(), is_chosen.end(), 0U));
  if (spurned == 0 || spurned == size()) {
    selected.assign(*team_, [&](std::size_t at) { return spurned == 0 ? members_.word(at) : 0; });
    return;
  }
  team_->for_each_region([&](Worker /*worker*/, Region region) {
    selected.clear(region);
    members_.for_each_batch(region, [&](const NodeBatch& nodes) {
      const SlotBatch slots = slots_of(nodes);
      selected.extend(nodes, [&](std::size_t i) { return is_chosen[slots[i]] != 0; });
    });
  });
}

const NodeSet& Clustering::select_active(NodeSet& scratch) const {
  if (active_members() == member_count_) return members_;
  PerCluster is_active(size());
  for (Slot slot = 0; slot < size(); ++slot) is_active[slot] = rows_[slot].active ? 1 : 0;
  select(is_active, scratch);
  return scratch;
}

void Clustering::restart(const NodeSet& leaders) {
  member_count_ = members_.assign(*team_, [&](std::size_t at) { return leaders.word(at); });
  std::vector<Slot> first_slots(team_->layout().regions);
  team_->for_each_region([&](Worker /*worker*/, Region region) {
    first_slots[region.number] = static_cast<Slot>(members_.count(region));
  });
  std::exclusive_scan(first_slots.begin(), first_slots.end(), first_slots.begin(), Slot{0});
  rows_.assign(member_count_, Row{});
  slot_by_label_.clear();
  team_->for_each_region([&](Worker /*worker*/, Region region) {
    Slot slot = first_slots[region.number];
    members_.for_each_batch(region, [&](const NodeBatch& nodes) {
      for (const NodeId node : nodes) {
        rows_[slot] = {node, 1, true};
        labels_[index(node)] = slot++;
      }
    });
  });
}

void Clustering::merge(const std::vector<Slot>& into) {
  std::vector<Slot> new_slots(size(), kNoSlot);
  Slot kept = 0;
  for (Slot slot = 0; slot < size(); ++slot) {
    if (into[slot] == slot) new_slots[slot] = kept++;
  }
  if (kept == size()) return;
  for (Slot slot = 0; slot < size(); ++slot) {
    if (into[slot] == slot || into[slot] == kNoSlot) continue;
    rows_[into[slot]].size += rows_[slot].size;
    new_slots[slot] = new_slots[into[slot]];
  }
  for (Slot slot = 0; slot < size(); ++slot) {
    if (into[slot] == slot) rows_[new_slots[slot]] = rows_[slot];
  }
  rows_.resize(kept);
  if (slot_by_label_.empty()) {
    slot_by_label_ = std::move(new_slots);
    return;
  }
  for (Slot& slot : slot_by_label_) {
    if (slot != kNoSlot) slot = new_slots[slot];
  }
}

void Clustering::dissolve(const PerCluster& is_doomed, NodeSet& scratch) {
  select(is_doomed, scratch);
  member_count_ = members_.assign(
      *team_, [&](std::size_t at) { return members_.word(at) & ~scratch.word(at); });
  std::vector<Slot> into(size());
  for (Slot slot = 0; slot < size(); ++slot) into[slot] = is_doomed[slot] != 0 ? kNoSlot : slot;
  merge(into);
}

void Clustering::open() {
  if (slot_by_label_.empty()) return;
  if (size() > 1) {
    members_.for_each_batch(*team_, [&](Worker /*worker*/, const NodeBatch& nodes) {
      write_labels(nodes, slots_of(nodes));
    });
  }
  slot_by_label_.clear();
}

void Clustering::enrol(const NodeBatch& nodes, const SlotBatch& slots) {
  if (size() > 1) write_labels(nodes, slots);
}

void Clustering::admit(const NodeSet& newcomers, const PerCluster& counts) {
  member_count_ = members_.assign(
      *team_, [&](std::size_t at) { return members_.word(at) | newcomers.word(at); });
  for (Slot slot = 0; slot < size(); ++slot) rows_[slot].size += counts[slot];
}

void Clustering::write_labels(const NodeBatch& nodes, const SlotBatch& slots) {
  for (std::size_t i = 0; i < nodes.size; ++i) labels_[index(nodes[i])] = slots[i];
}

}  // namespace gossip::fast
