// Whether a scenario's steps bear out its label. Private to this folder.
#pragma once

#include <gossipref/invariants/caveats.hpp>
#include <gossipref/reference/scenario.hpp>

namespace gossip {

// Empty if there is no label, or if the kinds of the steps come in an order that the planner gives
// that algorithm for some options. The constants are not judged, since a release may change them.
std::optional<Caveat> doubt_about_label(const Scenario& scenario);

}  // namespace gossip
