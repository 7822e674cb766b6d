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

// All that does not depend on a plan: n, the seed, the failures, the sources and the rumor.
struct Unplanned {
  Scenario scenario;
  Fraction failed_share;
};
Unplanned unplanned_from(const Arguments& arguments);

// Throws InputError, also for the name of a node program, which has no plan.
Algorithm algorithm_named(std::string_view name);
Profile profile_from(const Arguments& arguments);

}  // namespace gossip::cli
