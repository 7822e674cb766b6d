// Asks whether random nodes are in a set that is too large for the cache. Most rounds of gossip ask
// about a set with few members or few outsiders, and a small summary of those few settles nearly
// every question.
#pragma once

#include <gossipref/fast/node_set.hpp>

namespace gossip::fast {

class Sieve {
 public:
  static constexpr std::uint64_t kMostSummaryBits = std::uint64_t{1} << 24U;

  // The set must not change while this lives. `questions` is about how many will be asked.
  Sieve(Team& team, const NodeSet& set, std::uint64_t questions);

  [[nodiscard]] Batch<bool> contains(const NodeBatch& nodes) const;
  [[nodiscard]] Positions members_among(const NodeBatch& nodes) const;
  // Whether an answer is cheap because most are no.
  [[nodiscard]] bool stops_most() const { return !summary_.empty() && !is_of_outsiders_; }

 private:
  [[nodiscard]] Positions unsettled(const NodeBatch& nodes) const;

  const NodeSet* set_;
  bool is_of_outsiders_ = false;
  bool is_exception_free_ = false;
  // The few, with their IDs taken modulo its size in bits. Empty if they are too many.
  std::vector<std::uint64_t> summary_;
};

// The cell of each nodes[i] for which wanted(i), and 0 for the others, whose cells are not touched.
template <typename Cell, typename Wanted>
Batch<Cell> gather(const BigArray<Cell>& cells, const NodeBatch& nodes, Wanted wanted) {
  const Positions positions = positions_where(nodes.size, wanted);
  for (const std::uint32_t i : positions) __builtin_prefetch(&cells[index(nodes[i])]);
  Batch<Cell> found = batch_of(nodes.size, [](std::size_t /*i*/) { return Cell{}; });
  for (const std::uint32_t i : positions) found[i] = cells[index(nodes[i])];
  return found;
}

}  // namespace gossip::fast
