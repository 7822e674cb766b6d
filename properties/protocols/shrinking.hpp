#pragma once

#include <chrono>
#include <gossipref/properties/protocols/attempt.hpp>

namespace gossip::fuzzing {

using Clock = std::chrono::steady_clock;

// Leaves out all that it can: halves first, then ever smaller runs of them, and the earliest before
// the later. `will_do` is asked of each smaller set, and may make one that does smaller still. In
// the end, if that comes in time, no one fault can be left out, unless it is the only one.
std::set<SingleFault> fewest_faults(std::set<SingleFault> faults, Clock::time_point end,
                                    const std::function<bool(std::set<SingleFault>&)>& will_do);

// The same flaw with few nodes and few single faults, as far as the time allows. A case that needed
// its faults still does.
Attempt shrunk(const Subject& subject, Attempt failing, std::chrono::seconds time);

}  // namespace gossip::fuzzing
