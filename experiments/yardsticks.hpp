// What a protocol's run is held beside.
#pragma once

#include <gossipref/arena/outcome.hpp>

namespace gossip::experiments {

// Push-pull is planned for the share `tolerate` of failures. 0 threads is every core.
arena::Yardsticks yardsticks_for(const Scenario& scenario, Fraction tolerate, unsigned threads);

}  // namespace gossip::experiments
