// Scenarios as JSON. docs/lookup/traces.md defines the format.
#pragma once

#include <gossipref/reference/scenario.hpp>
#include <gossipref/support/text_input.hpp>
#include <string>

namespace gossip {

std::string write_scenario(const Scenario& scenario);

// Returns a valid scenario, or throws InputError.
Scenario read_scenario(TextInput input);

}  // namespace gossip
