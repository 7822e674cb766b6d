#pragma once

#include <chrono>
#include <gossipref/properties/protocols/attempt.hpp>

namespace gossip::fuzzing {

// The same flaw with few nodes and few single faults, as far as the time allows. A case that needed
// its faults still does.
Attempt shrunk(const Subject& subject, Attempt failing, std::chrono::seconds time);

}  // namespace gossip::fuzzing
