// Makes a failing scenario as small as it will go. RapidCheck shrinks the draws of a generator, and
// here one changed draw gives an unrelated run, so this works on the scenario itself.
#pragma once

#include <functional>
#include <gossipref/reference/scenario.hpp>

namespace gossip {

// Returns the last scenario for which `still_fails` was true, or the given one. A predicate that
// has run out of time can throw, or simply answer false.
Scenario shrink(Scenario failing, const std::function<bool(const Scenario&)>& still_fails);

}  // namespace gossip
