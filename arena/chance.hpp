#pragma once

#include <gossipref/reference/draws.hpp>
#include <span>

namespace gossip::arena {

// Brings `count` uniform ones to the front, in a uniform order. `drawn(k)` gives the k-th draw.
template <typename Item, typename Drawn>
void shuffle_front(std::span<Item> items, std::size_t count, const Drawn& drawn) {
  for (std::uint32_t place = 0; place < count && place + std::size_t{1} < items.size(); ++place)
    std::swap(items[place], items[place + scale(drawn(place), items.size() - place)]);
}

}  // namespace gossip::arena
