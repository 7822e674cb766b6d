// The options that say what is run.
#pragma once

#include <gossipref/runs/setting.hpp>

#include "command.hpp"
#include "options/scope.hpp"

namespace gossip::cli {

std::vector<Option> setting_options();
Option scenario_option(const std::string& verb);
// A scenario says all that those options and the faults' say, and only its seed can be replaced.
void refuse_settings_beside_scenario(const Arguments& arguments);

// One of ours. Throws InputError, with the nearest name.
Protocol protocol_named(std::string_view name);
// That of ALGORITHM or of COMMAND.
Protocol protocol_from(const Arguments& arguments);
// Without n and the failures.
Setting options_of(const Protocol& protocol, const Arguments& arguments);

struct Chosen {
  RunRequest request;
  Fraction failed_share{};
  std::string notes{};  // Whole lines for standard error, once nothing is left to refuse.
};
Chosen run_from(const Protocol& protocol, const Arguments& arguments,
                Purpose purpose = Purpose::kRun);
// The run that --scenario names.
Chosen run_from_file(const Arguments& arguments, Purpose purpose = Purpose::kRun);

}  // namespace gossip::cli
