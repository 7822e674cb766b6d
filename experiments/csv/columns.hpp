// The columns of each version of the CSV, and what a row has in each.
#pragma once

#include <gossipref/experiments/csv/rows.hpp>

namespace gossip::experiments {

std::vector<std::string_view> column_names(CsvVersion version);

// Fills in a new row. `places` says which of the cells belongs to each column. Returns the first
// objection to a cell, or nothing.
std::string read_columns(CsvVersion version, const std::vector<std::string>& cells,
                         const std::vector<std::size_t>& places, Row& row);

}  // namespace gossip::experiments
