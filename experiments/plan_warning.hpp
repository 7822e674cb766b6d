// Which plans keep their word: at most one miss in 10,000 runs.
#pragma once

#include <gossipref/reference/plans.hpp>
#include <optional>
#include <string>

namespace gossip::experiments {

// Why the plan may miss more often than that with `failed` nodes down, if it may. The request must
// be one that plan() accepts. docs/misses.md has the map from which the borders come.
std::optional<std::string> plan_warning(const PlanRequest& request, std::uint64_t failed);

}  // namespace gossip::experiments
