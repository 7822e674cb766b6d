// Who is in which cluster: a table with a row for each cluster, and a label for each member.
//
// Most steps change only the table. A merge leaves the labels as they are and notes where each now
// leads, and while there is one cluster they are neither read nor written.
#pragma once

#include <gossipref/fast/cluster_counts.hpp>
#include <gossipref/fast/node_set.hpp>
#include <gossipref/reference/scenario.hpp>

namespace gossip::fast {

inline constexpr Slot kNoSlot = 0xFFFFFFFF;

struct Row {
  NodeId leader = kNobody;
  std::uint32_t size = 0;
  bool active = false;

  [[nodiscard]] std::uint64_t followers() const { return size - 1; }
};

class Clustering {
 public:
  // `labels` is n, or 0 if there will never be a cluster.
  Clustering(Team& team, const std::vector<Cluster>& clusters, std::uint64_t labels);

  [[nodiscard]] const NodeSet& members() const { return members_; }
  [[nodiscard]] std::uint64_t member_count() const { return member_count_; }
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  const Row& operator[](Slot slot) const { return rows_[slot]; }
  void set_active(Slot slot, bool active) { rows_[slot].active = active; }
  [[nodiscard]] std::uint64_t active_members() const;

  // These need members.
  [[nodiscard]] Slot slot_of(NodeId node) const;
  [[nodiscard]] SlotBatch slots_of(const NodeBatch& nodes) const;
  // How many of `nodes` each cluster has.
  [[nodiscard]] PerCluster count_by_cluster(const NodeSet& nodes) const;

  // Makes `selected` the members of the clusters with a nonzero entry.
  void select(const PerCluster& is_chosen, NodeSet& selected) const;
  // The members of active clusters: members() if that is all of them, or else `scratch`.
  const NodeSet& select_active(NodeSet& scratch) const;

  // Replaces all clusters by active singletons.
  void restart(const NodeSet& leaders);
  // Each cluster joins the one in its entry, which must name itself there; kNoSlot drops it, once
  // its members are gone.
  void merge(const std::vector<Slot>& into);
  // Overwrites `scratch`.
  void dissolve(const PerCluster& is_doomed, NodeSet& scratch);
  // Cuts each cluster, by ID, into that many even parts, each led by its largest member. An entry
  // of 0 leaves a cluster its leader.
  void split(const PerCluster& parts);

  // Unclustered nodes join in three moves: open(); enrol(), from any workers, each for nodes of its
  // own regions; and admit(), with all of them and their number by cluster.
  void open();
  void enrol(const NodeBatch& nodes, const SlotBatch& slots);
  void admit(const NodeSet& newcomers, const PerCluster& counts);

 private:
  void write_labels(const NodeBatch& nodes, const SlotBatch& slots);

  Team* team_;
  NodeSet members_;
  std::uint64_t member_count_ = 0;
  std::vector<Row> rows_;
  BigArray<std::uint32_t> labels_;
  std::vector<Slot> slot_by_label_;  // Empty while labels are slots.
};

}  // namespace gossip::fast
