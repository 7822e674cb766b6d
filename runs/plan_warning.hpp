// Which plans keep their word: at most one miss in 10,000 runs.
#pragma once

#include <gossipref/runs/setting.hpp>

namespace gossip {

// Why the setting's plan may miss more often than that, if it has one and it may. The planner must
// accept it. docs/evidence/misses.md has the map from which the borders come.
std::optional<std::string> plan_warning(const Setting& setting);

}  // namespace gossip
