// What a node program is held beside, on the same contacts, failures, sources and faults.
#pragma once

#include <gossipref/runs/outcome.hpp>

namespace gossip {

// Planned for the share `tolerate` of failures, and empty if that is too many. 0 threads is every
// core.
std::optional<Report> push_pull_on(const RunRequest& beside, Fraction tolerate, unsigned threads);
// By Lemma 14, if no node crashes. Empty without a live source.
std::optional<Round> least_rounds_on(const Scenario& scenario);

}  // namespace gossip
