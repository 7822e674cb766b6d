// Holds a trace against a new run of its scenario.
#pragma once

#include <gossipref/invariants/caveats.hpp>
#include <gossipref/support/progress.hpp>
#include <gossipref/traces/compare.hpp>

namespace gossip {

struct ReplayResult {
  std::optional<Difference> difference{};  // The trace is its left side.
  StepNumber steps = 0;                    // How many were run again.
  // Set if the trace is damaged after the step at which the replay was told to stop.
  std::optional<std::string> damage{};
  States traced_states{};  // At that step, if they differ from the new run's.
  Caveats caveats{};       // Up to the first difference.
};

// Throws InputError for a trace of node programs.
void require_replayable(const Run& trace);

// Both runs must be fresh. With `until`, `again` is left at that step, or at an earlier difference.
ReplayResult replay(Run& trace, LiveRun& again, std::optional<StepNumber> until = {},
                    const ProgressCallback& progress = no_progress);

// The clusters, the largest first, and then the other nodes; cut short if there are many.
std::string describe_clusters(const States& states);

}  // namespace gossip
