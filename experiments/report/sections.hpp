// The parts of the page. Each adds only what has rows.
#pragma once

#include <gossipref/experiments/report/comparison.hpp>
#include <gossipref/experiments/report/page.hpp>

namespace gossip::experiments {

// Of any protocols.
Page comparison_in_words(const Groups& groups, const Pairings& pairings);
Table table_of_settings(const Groups& groups, const Pairings& pairings);
std::string notes_on_settings();
// These need a sample.
void add_one_setting(const Groups& groups, Page& page);
void add_sizes(const Samples& samples, Page& page);
void add_faults(const Samples& samples, Page& page);

// Of the paper's algorithms.
void add_crossings(const Results& results, Page& page);
void add_proved_bounds(const Results& results, Page& page);
void add_delta(const Results& results, Page& page);
void add_survivors(const Results& results, Page& page);
void add_paper_profile(const Results& results, Page& page);

}  // namespace gossip::experiments
