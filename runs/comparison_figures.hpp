// What a node program is held beside, on the same contacts, failures, sources and faults.
#pragma once

#include <future>
#include <gossipref/runs/engines.hpp>

namespace gossip {

// Push-pull is planned for the share `tolerate` of failures. The bound holds only if no node
// crashes. The request must outlive the future, and only one of node programs has figures to get.
std::future<ComparisonFigures> start_comparison(const RunRequest& request, const Method& method,
                                                Fraction tolerate);

}  // namespace gossip
