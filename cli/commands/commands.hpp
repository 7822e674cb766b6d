#pragma once

#include "command.hpp"

namespace gossip::cli {

Command run_command();
Command plan_command();
Command contacts_command();
Command replay_command();
Command check_command();
Command diff_command();
Command explain_command();
Command view_command();
Command fuzz_command();
Command verify_command();
Command conform_command();
Command node_command();
Command vectors_command();
Command lowerbound_command();
Command sweep_command();
Command report_command();
Command gate_command();

}  // namespace gossip::cli
