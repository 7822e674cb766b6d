#include <cctype>
#include <gossipref/experiments/csv/cells.hpp>
#include <gossipref/experiments/csv/label.hpp>
#include <gossipref/runs/protocol.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/letters.hpp>

namespace gossip::experiments {

const char* fault_of_label(std::string_view label) {
  constexpr std::size_t kLongest = 100;
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  if (label.empty()) return "is empty";
  if (label.size() > kLongest) return "is over the limit of 100 bytes";
  if (printable(label) != label) return "has a control character, or is not UTF-8";
  if (trim(label) != label || label.starts_with(kNoBreakSpace) || label.ends_with(kNoBreakSpace))
    return "starts or ends with a blank";
  return own_protocol(lower_case(label)) ? "is the name of one of our own protocols" : nullptr;
}

std::string label_cell(std::string_view label) {
  const bool starts_as_text = std::isalpha(static_cast<unsigned char>(label.front())) != 0 &&
                              lower_case(label) != "true" && lower_case(label) != "false";
  std::string cell = (starts_as_text ? "" : "'") + std::string(label);
  if (cell.find_first_of(kCellSeparators) == std::string::npos &&
      cell.find('"') == std::string::npos)
    return cell;
  std::string quoted = "\"";
  for (const char letter : cell) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

std::string label_in_cell(std::string_view cell) {
  return std::string(cell.substr(cell.starts_with('\'') ? 1 : 0));
}

}  // namespace gossip::experiments
