#include <algorithm>
#include <array>
#include <gossipref/experiments/csv/cells.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/text/grouped_digits.hpp>
#include <gossipref/support/text/letters.hpp>

namespace gossip::experiments {
namespace {

constexpr std::size_t kNotFound = std::string_view::npos;
// The no-break space, its narrow form and the typographer's apostrophe are in UTF-8.
constexpr std::array<std::string_view, 7> kGroupMarks{
    ",", ".", " ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x99"};

std::string_view without_blanks(std::string_view cell) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  for (cell = trim(cell); cell.starts_with(kNoBreakSpace);) cell = trim(cell.substr(2));
  while (cell.ends_with(kNoBreakSpace)) cell = trim(cell.substr(0, cell.size() - 2));
  return cell;
}

std::optional<std::uint64_t> plain_whole(std::string_view cell) {
  const std::optional<Fraction> number = number_in_cell(cell);
  if (!number || number->denominator != 1) return std::nullopt;
  return number->numerator;
}

}  // namespace

std::optional<std::string> CsvReader::take_quoted() {
  const std::size_t open = rest_.find_first_not_of(' ');
  if (open == kNotFound || rest_[open] != '"') return std::nullopt;
  std::string cell;
  for (std::size_t at = open + 1; at < rest_.size(); ++at) {
    const bool is_quote = rest_[at] == '"';
    if (is_quote) ++at;
    if (is_quote && !rest_.substr(at).starts_with('"')) {
      at = std::min(rest_.find_first_not_of(' ', at), rest_.size());
      if (at < rest_.size() && rest_[at] != separator_ && rest_[at] != '\r' && rest_[at] != '\n')
        break;
      line_ += static_cast<std::size_t>(std::count(cell.begin(), cell.end(), '\n'));
      rest_.remove_prefix(at);
      return cell;
    }
    cell += rest_[at];
  }
  return std::nullopt;
}

std::string CsvReader::take_cell() {
  if (const auto quoted = take_quoted()) return std::string(without_blanks(*quoted));
  std::size_t end = 0;
  while (end < rest_.size() && rest_[end] != separator_ && rest_[end] != '\r' && rest_[end] != '\n')
    ++end;
  const std::string_view cell = rest_.substr(0, end);
  rest_.remove_prefix(end);
  return std::string(without_blanks(cell));
}

std::optional<CsvRecord> CsvReader::next() {
  constexpr std::size_t kMostCells = 16'384;  // A spreadsheet's own limit.
  while (!rest_.empty()) {
    CsvRecord record{line_, {take_cell()}};
    while (rest_.starts_with(separator_)) {
      rest_.remove_prefix(1);
      std::string cell = take_cell();
      if (record.cells.size() < kMostCells) record.cells.push_back(std::move(cell));
    }
    if (rest_.starts_with('\r')) rest_.remove_prefix(1);
    if (rest_.starts_with('\n')) rest_.remove_prefix(1);
    ++line_;
    const auto is_filled = [](const std::string& cell) { return !cell.empty(); };
    if (std::ranges::any_of(record.cells, is_filled)) return record;
  }
  return std::nullopt;
}

bool means_empty(const std::string& cell) {
  const std::string word = lower_case(cell);
  return word.empty() || word == "na" || word == "n/a" || word == "nan" || word == "null";
}

std::optional<Fraction> number_in_cell(std::string_view cell) {
  std::string text(cell);
  std::replace(text.begin(), text.end(), ',', '.');
  return read_number(text);
}

std::optional<std::uint64_t> whole_in_cell(std::string_view cell) {
  const std::optional<std::uint64_t> plain = plain_whole(cell);
  for (const std::string_view mark : kGroupMarks) {
    const std::optional<std::string> digits = ungrouped(cell, mark);
    if (digits) return plain ? std::nullopt : plain_whole(*digits);
  }
  return plain;
}

bool is_grouped_by(const std::string& cell, char mark) {
  return without_group_marks(cell, mark) != cell && !plain_whole(cell);
}

std::string without_group_marks(const std::string& cell, char mark) {
  const std::optional<std::string> digits = ungrouped(cell, {&mark, 1});
  return digits && digits->find_first_not_of("0123456789") == kNotFound ? *digits : cell;
}

}  // namespace gossip::experiments
