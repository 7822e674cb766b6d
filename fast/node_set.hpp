// Sets of nodes, at a bit each.
#pragma once

#include <gossipref/fast/big_array.hpp>
#include <gossipref/fast/bit_lanes.hpp>
#include <gossipref/fast/team.hpp>

namespace gossip::fast {

// Starts empty. The bits from n on must stay 0, so take a complement only within another set.
class NodeSet {
 public:
  explicit NodeSet(std::uint64_t n) : words_(words_for(n)) {}

  [[nodiscard]] bool contains(NodeId node) const {
    return (words_[index(node) / kWordBits] >> (index(node) % kWordBits) & 1U) != 0;
  }
  void insert(NodeId node) { insert_if(node, true); }
  void insert_if(NodeId node, bool wanted) {
    words_[index(node) / kWordBits] |= std::uint64_t{wanted} << (index(node) % kWordBits);
  }
  // For a pass in which any worker may insert any node.
  void insert_atomically(NodeId node) {
    __atomic_fetch_or(&words_[index(node) / kWordBits],
                      std::uint64_t{1} << (index(node) % kWordBits), __ATOMIC_RELAXED);
  }
  void erase(NodeId node) {
    words_[index(node) / kWordBits] &= ~(std::uint64_t{1} << (index(node) % kWordBits));
  }
  void prefetch(NodeId node) const { __builtin_prefetch(&words_[index(node) / kWordBits]); }
  // In a loop of its own, so that many cache misses overlap.
  [[nodiscard]] Batch<bool> contains(const NodeBatch& nodes) const {
    const std::uint64_t* const words = words_.data();
    return batch_of(nodes.size, [&, words](std::size_t i) {
      return (words[index(nodes[i]) / kWordBits] >> (index(nodes[i]) % kWordBits) & 1U) != 0;
    });
  }

  // Inserts each nodes[i] for which wanted(i). They must ascend, and the set must have no member
  // above the first. The word stays in a register, where insert() would wait for its last store.
  template <typename Wanted>
  void extend(const NodeBatch& nodes, Wanted wanted) {
    const std::size_t count = nodes.size;
    if (count == 0) return;
    std::uint64_t* const words = words_.data();
    std::size_t last = index(nodes[0]) / kWordBits;
    std::uint64_t bits = words[last];
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t at = index(nodes[i]) / kWordBits;
      bits &= 0 - std::uint64_t{at == last};
      bits |= std::uint64_t{wanted(i)} << (index(nodes[i]) % kWordBits);
      words[last = at] = bits;
    }
  }

  [[nodiscard]] const std::uint64_t& word(std::size_t number) const { return words_[number]; }
  std::uint64_t& word(std::size_t number) { return words_[number]; }

  [[nodiscard]] std::uint64_t count(Region region) const {
    return count_bits(&word(region.first_word()), region.end_word() - region.first_word());
  }
  [[nodiscard]] std::uint64_t count(Team& team) const {
    return team.sum_over_regions([&](Worker /*worker*/, Region region) { return count(region); });
  }
  void clear(Team& team) {
    team.for_each_region([&](Worker /*worker*/, Region region) { clear(region); });
  }
  void clear(Region region) {
    std::fill(words_.data() + region.first_word(), words_.data() + region.end_word(), 0);
  }

  // Sets each word to word_at(its number), which may read this set. Returns the new count.
  template <typename WordAt>
  std::uint64_t assign(Team& team, WordAt word_at) {
    return team.sum_over_regions([&](Worker /*worker*/, Region region) {
      const std::size_t end = region.end_word();
      for (std::size_t at = region.first_word(); at < end; ++at) word(at) = word_at(at);
      return count(region);
    });
  }

  // Hands visit() the members in the region, ascending, a batch at a time.
  template <typename Visit>
  void for_each_batch(Region region, Visit visit) const {
    NodeBatch nodes;
    for (std::size_t next = region.first_word(); next < region.end_word();) {
      next = list_bits(words_.data(), next, region.end_word(), nodes);
      if (nodes.size > 0) visit(nodes);
    }
  }

  // The same with the highest batch first. Each batch is still ascending.
  template <typename Visit>
  void for_each_batch_downward(Region region, Visit visit) const {
    NodeBatch nodes;
    for (std::size_t end = region.end_word(); end > region.first_word();) {
      const std::size_t first = back_up(words_.data(), region.first_word(), end);
      list_bits(words_.data(), first, end, nodes);
      if (nodes.size > 0) visit(nodes);
      end = first;
    }
  }

  // Over all regions, in parallel, as visit(worker, nodes).
  template <typename Visit>
  void for_each_batch(Team& team, Visit visit) const {
    team.for_each_region([&](Worker worker, Region region) {
      for_each_batch(region, [&](const NodeBatch& nodes) { visit(worker, nodes); });
    });
  }

 private:
  BigArray<std::uint64_t> words_;
};

}  // namespace gossip::fast
