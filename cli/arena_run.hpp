// `run` for a node program.
#pragma once

#include "command.hpp"

namespace gossip::cli {

// `trace` is the path of one to write, or empty.
Exit run_in_arena(const Arguments& arguments, const std::string& trace);

}  // namespace gossip::cli
