// Spreads work over the cores, and shares out a progress bar.
#pragma once

#include <cstddef>
#include <functional>
#include <gossipref/support/machine/threads.hpp>
#include <gossipref/support/progress.hpp>

namespace gossip::lowerbound {

// Covers 0..count-1 with ranges of `size`, on every core.
void for_each_range(std::size_t count, std::size_t size,
                    const std::function<void(std::size_t begin, std::size_t end)>& perform);

// Reports a piece of work as the stretch of `whole` between two shares.
ProgressCallback part_of(const ProgressCallback& whole, double from, double to);

}  // namespace gossip::lowerbound
