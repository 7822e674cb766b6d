#pragma once

#include <gossipref/runs/outcome.hpp>

namespace gossip {

// Push-pull is planned for the share `tolerate` of failures. 0 threads is every core.
Yardsticks yardsticks_for(const RunRequest& request, const Report& report, Fraction tolerate,
                          unsigned threads);

}  // namespace gossip
