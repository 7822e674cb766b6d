// The fast engine as a run that can be traced, replayed and reported like any other.
// Private to this folder.
#pragma once

#include <gossipref/fast/engine.hpp>
#include <gossipref/traces/run.hpp>
#include <memory>

namespace gossip {

// `level` is Level::kSteps or Level::kStates.
std::unique_ptr<LiveRun> start_fast_run(const Scenario& scenario, fast::Options options,
                                        Level level);

}  // namespace gossip
