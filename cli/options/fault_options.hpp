// The options that make the network faulty.
#pragma once

#include <gossipref/invariants/model/faults.hpp>

#include "command.hpp"

namespace gossip::cli {

std::vector<Option> options_of_faults();
// As sweep takes them.
std::vector<Option> options_of_fault_lists();

bool has_fault_option(const Arguments& arguments);
SeededFaults faults_from(const Arguments& arguments);
// Every choice of one value from each list. At least one.
std::vector<SeededFaults> fault_lists_from(const Arguments& arguments);

}  // namespace gossip::cli
