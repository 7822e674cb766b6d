// From a failing trial to the smallest and plainest evidence that there is time for.
#pragma once

#include <gossipref/properties/conformance/conform.hpp>

namespace gossip {

// `usual_level` is that at which the candidate answers a small case.
ConformFailure investigate(const Candidate& candidate, const Case& the_case, const Trial& first,
                           const ConformOptions& options, Level usual_level);

}  // namespace gossip
