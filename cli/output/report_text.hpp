// A run's report for a person.
#pragma once

#include <gossipref/runs/outcome.hpp>

namespace gossip::cli {

// "cluster2, n = 65536, seed 1"
std::string title_of(const Scenario& scenario, const std::optional<Hosting>& hosting = {});
// Said wherever the rounds of the paper's algorithms are reported; empty for other scenarios.
std::string note_on_rounds(const Scenario& scenario);
// `log` is the file that has all the program's standard error, or empty.
std::string report_text(const RunRequest& request, const Outcome& outcome, const std::string& log,
                        bool is_from_file);

}  // namespace gossip::cli
