// Why a trace's first digest may be wrong. Private to this folder.
#pragma once

#include <gossipref/reference/records.hpp>
#include <gossipref/reference/scenario.hpp>
#include <string>

namespace gossip {

// A trace does not list the states that it starts from, so a maker that starts from others shows
// only in the digest. `states` are those that the trace gives after step 1, or the start if it has
// no steps. Says what the start is, and which other start gives `stated`, in lines that each begin
// with a line break.
std::string hint_about_start(const Scenario& scenario, const States& states, Digest stated);

}  // namespace gossip
