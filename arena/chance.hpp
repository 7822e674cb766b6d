// The draws that only node programs need. Their third counter words go on from those of Stream.
#pragma once

#include <gossipref/reference/draws.hpp>
#include <span>

namespace gossip::arena {

enum class Use : std::uint32_t { kNodeSeed = 5, kAddress, kInboxOrder, kSample };

inline std::uint64_t draw_for(Use use, Seed seed, std::uint32_t first, std::uint32_t second = 0,
                              std::uint32_t fourth = 0) {
  return philox(seed, {first, second, static_cast<std::uint32_t>(use), fourth});
}

// Brings `count` uniform ones to the front, in a uniform order. `drawn(k)` gives the k-th draw.
template <typename Item, typename Drawn>
void shuffle_front(std::span<Item> items, std::size_t count, const Drawn& drawn) {
  for (std::uint32_t place = 0; place < count && place + std::size_t{1} < items.size(); ++place)
    std::swap(items[place], items[place + scale(drawn(place), items.size() - place)]);
}

}  // namespace gossip::arena
