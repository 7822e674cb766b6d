// A run's report for a person.
#pragma once

#include <gossipref/invariants/report.hpp>
#include <gossipref/traces/check.hpp>

#include "command.hpp"

namespace gossip::cli {

// "cluster2, n = 65536, seed 1"
std::string title_of(const Scenario& scenario);
// "all 8 live nodes were informed by round 3"
std::string informed_text(const Report& report);
// Said wherever the rounds of the paper's algorithms are reported; empty for other scenarios.
std::string note_on_rounds(const Scenario& scenario);
// The last line, without the violations themselves.
std::string verdict_text(const Scenario& scenario, const Report& report, Level checked);
std::string verdict_text(const Run& trace, const CheckResult& result);
std::string report_text(const Scenario& scenario, const Report& report, std::string_view engine,
                        Level checked);

Exit exit_for(Verdict verdict);

}  // namespace gossip::cli
