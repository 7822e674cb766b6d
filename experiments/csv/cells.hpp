// The cells of a CSV, as a spreadsheet may have saved it.
#pragma once

#include <cstdint>
#include <gossipref/reference/fraction.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gossip::experiments {

inline constexpr std::string_view kCellSeparators = ",;\t|";

struct CsvRecord {
  std::size_t line = 0;              // Where it starts, counted from 1.
  std::vector<std::string> cells{};  // Without quotes and outer blanks.
};

// RFC 4180, with any of the three line ends. A quote that is never closed is an ordinary letter,
// so that it spoils one record and not all that follow.
class CsvReader {
 public:
  // The text must outlive the reader.
  CsvReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  // Passes over records whose cells are all empty.
  std::optional<CsvRecord> next();

 private:
  std::optional<std::string> take_quoted();
  std::string take_cell();

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 1;
};

// R and pandas have words of their own for an empty cell.
bool means_empty(const std::string& cell);
// With a decimal point or comma.
std::optional<Fraction> number_in_cell(std::string_view cell);
// Also with its thousands grouped. Empty for "1.000", which may be one or a thousand.
std::optional<std::uint64_t> whole_in_cell(std::string_view cell);
// Whether the cell is a whole number only if `mark` groups its thousands, as "1.024" is.
bool is_grouped_by(const std::string& cell, char mark);
// The digits alone, if `mark` may group its thousands; else the cell as it is.
std::string without_group_marks(const std::string& cell, char mark);

}  // namespace gossip::experiments
