// The last lines of a report, on a run or on a trace. Each text is whole lines.
#pragma once

#include <gossipref/runs/outcome.hpp>
#include <gossipref/traces/check.hpp>

#include "command.hpp"

namespace gossip::cli {

std::string checks_text(const Checks& checks);
// Without the violations themselves.
std::string verdict_text(const Scenario& scenario, const Report& report, const Checks& checks);
// These two also name the nodes that a miss left out.
std::string verdict_text(const Scenario& scenario, const Outcome& outcome);
std::string verdict_text(const Run& trace, const CheckResult& result);

Exit exit_for(Verdict verdict);

}  // namespace gossip::cli
