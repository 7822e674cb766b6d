// Shares out a progress bar.
#pragma once

#include <gossipref/support/machine/threads.hpp>
#include <gossipref/support/progress.hpp>

namespace gossip::lowerbound {

// Reports a piece of work as the stretch of `whole` between two shares.
ProgressCallback part_of(const ProgressCallback& whole, double from, double to);

}  // namespace gossip::lowerbound
