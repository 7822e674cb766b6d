// The options with which `run` and `plan` describe a scenario.
#pragma once

#include <gossipref/reference/plans.hpp>

#include "command.hpp"

namespace gossip::cli {

std::vector<Option> scenario_options();

struct Chosen {
  Scenario scenario;      // Not yet validated, since a plan may be for more nodes than can be run.
  std::string warning{};  // A whole line for standard error, or nothing.
};
Chosen scenario_from(const Arguments& arguments);

Algorithm algorithm_named(std::string_view name);
Profile profile_from(const Arguments& arguments);

}  // namespace gossip::cli
