#include <boost/algorithm/string/replace.hpp>
#include <cctype>
#include <gossipref/experiments/csv/cells.hpp>
#include <gossipref/experiments/csv/label.hpp>
#include <gossipref/runs/protocol.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/letters.hpp>

namespace gossip::experiments {

const char* objection_to_text(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  if (text.empty()) return "is empty";
  if (printable(text) != text) return "has a control character, or is not UTF-8";
  if (trim(text) != text || text.starts_with(kNoBreakSpace) || text.ends_with(kNoBreakSpace))
    return "starts or ends with a blank";
  return nullptr;
}

const char* objection_to_label(std::string_view label) {
  constexpr std::size_t kLongest = 100;
  if (label.size() > kLongest) return "is over the limit of 100 bytes";
  if (is_reserved(lower_case(label))) return "is the name of one of our own protocols";
  return objection_to_text(label);
}

std::string label_cell(std::string_view label) {
  const bool starts_as_text = std::isalpha(static_cast<unsigned char>(label.front())) != 0 &&
                              lower_case(label) != "true" && lower_case(label) != "false";
  std::string cell = (starts_as_text ? "" : "'") + std::string(label);
  if (cell.find_first_of(kCellSeparators) == std::string::npos &&
      cell.find('"') == std::string::npos)
    return cell;
  return '"' + boost::replace_all_copy(cell, "\"", "\"\"") + '"';
}

std::string label_in_cell(std::string_view cell) {
  return std::string(cell.substr(cell.starts_with('\'') ? 1 : 0));
}

}  // namespace gossip::experiments
