// The options that say how a scenario is run, rather than which.
#pragma once

#include <gossipref/traces/run.hpp>
#include <memory>

#include "command.hpp"

namespace gossip::cli {

std::vector<Option> engine_options();
// Those, and the options for checking and tracing.
std::vector<Option> running_options();

std::string_view engine_name(const Arguments& arguments);
// The level asked for, by --level or by conform, or else the highest that the engine has.
Level trace_level(const Arguments& arguments);
// `level` is the least that the run must show.
std::unique_ptr<LiveRun> start_run(const Arguments& arguments, const Scenario& scenario,
                                   Level level);

}  // namespace gossip::cli
