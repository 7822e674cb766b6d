// What no run can report, for the levels at which figures cannot be worked out again. Private to
// this folder.
#pragma once

#include <gossipref/traces/run.hpp>

namespace gossip {

// The fewest and the most calls that the run's faults can have lost.
struct LossBounds {
  std::uint64_t least = 0;
  std::uint64_t most = 0;
};

// Of the run's current step. Null if there is nothing, and then its losses are added to `lost`.
const char* impossibility_in(const Run& run, const Census& start, const Census& before,
                             LossBounds& lost);

}  // namespace gossip
