// Rows as lines of a CSV. docs/lookup/sweeps.md describes the columns.
#pragma once

#include <gossipref/experiments/row.hpp>
#include <string>
#include <vector>

namespace gossip::experiments {

inline constexpr std::size_t kMaxCsvBytes = std::size_t{512} << 20U;

// Version 2 adds the columns from max_rounds to plan_id, and writes shares as share_cell.hpp says.
// Version 3 adds those from loss to informed_by_round, and only a sweep with faults writes it.
// Version 4 adds call_capacity, and only a sweep that uses something so new writes it.
enum class CsvVersion { k1 = 1, k2, k3, k4 };
// The oldest, from 2 on, that can hold its rows.
CsvVersion version_for(const Setting& setting);

// Neither ends in a line break.
std::string csv_header(CsvVersion version = CsvVersion::k2);
std::string csv_line(const Row& row, CsvVersion version = CsvVersion::k2);

struct NumberedRow {
  std::size_t line = 0;
  Row row{};
};

enum class BadRows { kEndTheReading, kAreSkipped };

// "NAME, line 7: cause", for the first rows that cannot be used.
struct UnusableRows {
  static constexpr std::size_t kMostNamed = 1000;

  std::vector<std::string> named{};
  std::uint64_t count = 0;

  void add(std::string cause) {
    if (count++ < kMostNamed) named.push_back(std::move(cause));
  }
};

struct CsvContent {
  std::vector<NumberedRow> rows{};
  UnusableRows unusable{};
};

// Finds the header and its separator, and takes the columns by name. `name` is safe to print.
// Throws InputError if there is no header, or if it lacks or repeats a column.
CsvContent read_rows(const std::string& name, std::string_view text,
                     BadRows bad_rows = BadRows::kAreSkipped);

}  // namespace gossip::experiments
