// The options that say how a run is made, rather than which.
#pragma once

#include <gossipref/runs/engines.hpp>

#include "command.hpp"

namespace gossip::cli {

std::vector<Option> engine_options();
Option no_check_option();
// Those, and the options for checking and tracing.
std::vector<Option> running_options();

// `usual` is the engine without --engine.
EngineKind engine_from(const Arguments& arguments, EngineKind usual);
// Also applies --threads.
Method method_from(const Arguments& arguments, EngineKind usual = EngineKind::kReference);
// The level asked for, by --level or by conform, or else the highest that the engine has.
Level trace_level(const Arguments& arguments, EngineKind engine);

}  // namespace gossip::cli
