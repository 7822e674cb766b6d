// The unit of work: a few hundred items, which stay in the first-level cache from one tight loop to
// the next.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <gossipref/reference/nodes.hpp>

namespace gossip::fast {

inline constexpr std::size_t kWordBits = 64;
inline constexpr std::size_t kBatchSize = 512;

// The items are left unset, since clearing them would cost as much as most loops over them.
template <typename Item>
struct Batch {  // NOLINT(cppcoreguidelines-pro-type-member-init)
  // A batch may run a word's worth past kBatchSize, and kernels kPadding past its end.
  static constexpr std::size_t kPadding = 32;
  alignas(64) std::array<Item, kBatchSize + kWordBits + kPadding> items;
  std::size_t size = 0;

  // Sets the size, and gives kernels something defined to read beyond it.
  void close(std::size_t count) {
    size = count;
    std::fill_n(items.begin() + count, kPadding, Item{});
  }
  Item& operator[](std::size_t position) { return items[position]; }
  const Item& operator[](std::size_t position) const { return items[position]; }
  [[nodiscard]] const Item* begin() const { return items.data(); }
  [[nodiscard]] const Item* end() const { return items.data() + size; }

  void add(const Item& item) { items[size++] = item; }
  // The items at these positions.
  [[nodiscard]] Batch at(const Batch<std::uint32_t>& positions) const {
    Batch chosen;
    for (std::size_t i = 0; i < positions.size; ++i) chosen[i] = items[positions[i]];
    chosen.close(positions.size);
    return chosen;
  }
};

using NodeBatch = Batch<NodeId>;
using Positions = Batch<std::uint32_t>;  // In another batch, ascending.

// item_at(i) for every i below count.
template <typename ItemAt>
auto batch_of(std::size_t count, ItemAt item_at) {
  Batch<decltype(item_at(count))> batch;
  for (std::size_t i = 0; i < count; ++i) batch[i] = item_at(i);
  batch.close(count);
  return batch;
}

// item_at(i) wherever keep(i), without a branch: whether a random call lands is unpredictable.
template <typename ItemAt, typename Keep>
auto batch_where(std::size_t count, ItemAt item_at, Keep keep) {
  Batch<decltype(item_at(count))> batch;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < count; ++i) {
    batch[kept] = item_at(i);
    kept += keep(i) ? 1U : 0U;
  }
  batch.close(kept);
  return batch;
}

template <typename Keep>
Positions positions_where(std::size_t count, Keep keep) {
  return batch_where(
      count, [](std::size_t i) { return static_cast<std::uint32_t>(i); }, keep);
}

}  // namespace gossip::fast
