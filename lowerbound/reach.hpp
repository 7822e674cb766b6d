// Lemma 14 applied to a set of nodes: K_0 is empty, and K_t = (K_{t-1} united with G_t) squared.
// K_t is undirected, and every node counts as within it of itself.
#pragma once

#include <gossipref/lowerbound/contact_table.hpp>
#include <gossipref/support/machine/node_set.hpp>
#include <span>

namespace gossip::lowerbound {

// The nodes within K_t of some source, for t = 0, 1, 2 and so on.
class Reach {
 public:
  // The table must outlive this, and may grow meanwhile.
  Reach(const ContactTable& table, std::span<const NodeId> sources);

  // To the next t, which the table must hold. Takes O(2^t n) time, and none once all are reached.
  void advance();

  [[nodiscard]] Round round() const { return round_; }
  [[nodiscard]] const NodeSet& nodes() const { return nodes_; }

 private:
  const ContactTable* table_;
  NodeSet sources_;
  NodeSet nodes_;
  Round round_ = 0;
};

// How many nodes are within K_t of the source, for each round t of the table.
std::vector<std::uint64_t> reach_counts(const ContactTable& table, NodeId source,
                                        const ProgressCallback& progress = no_progress);

// Whether every node is within `hops` of the source in the union of the first `rounds` rounds.
// It needs no graph to be built.
bool all_within(const ContactTable& table, Round rounds, NodeId source, std::uint64_t hops);

}  // namespace gossip::lowerbound
