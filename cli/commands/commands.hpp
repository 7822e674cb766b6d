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

Exit fuzz_a_protocol(const Arguments& arguments);
Exit fuzz_saved_cases(const Arguments& arguments);
// It judges the case in `file` by the rules that `arguments` have set.
std::string command_to_fuzz_again(const Arguments& arguments, const std::string& file,
                                  bool is_flaky = false);

}  // namespace gossip::cli
