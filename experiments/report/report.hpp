// From rows to a page of comparisons, plots and claims.
#pragma once

#include <gossipref/experiments/report/page.hpp>
#include <gossipref/experiments/report/results.hpp>

namespace gossip::experiments {

struct Draft {
  Page page;
  Page summary;  // For a terminal.
};

Draft draft_report(const Results& results);

// Writes index.html, report.md and the plots, and makes the folder if need be. Throws InputError,
// and does so before writing anything if gnuplot fails or one of those files is among `inputs`.
void save_report(const Results& results, const Page& page, const std::string& folder,
                 const std::vector<std::string>& inputs);

}  // namespace gossip::experiments
