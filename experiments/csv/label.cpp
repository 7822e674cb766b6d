#include <algorithm>
#include <cctype>
#include <gossipref/experiments/csv/cells.hpp>
#include <gossipref/experiments/csv/label.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip::experiments {
namespace {

bool spells(std::string_view text, std::string_view lower_case) {
  return std::equal(text.begin(), text.end(), lower_case.begin(), lower_case.end(),
                    [](char letter, char lower) {
                      return std::tolower(static_cast<unsigned char>(letter)) == lower;
                    });
}

}  // namespace

std::optional<Protocol> own_protocol_like(std::string_view text) {
  for (const Protocol& protocol : own_protocols()) {
    if (spells(text, protocol.name())) return protocol;
  }
  return std::nullopt;
}

const char* fault_of_label(std::string_view label) {
  constexpr std::size_t kLongest = 100;
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  if (label.empty()) return "is empty";
  if (label.size() > kLongest) return "is over the limit of 100 bytes";
  if (printable(label) != label) return "has a control character, or is not UTF-8";
  if (trim(label) != label || label.starts_with(kNoBreakSpace) || label.ends_with(kNoBreakSpace))
    return "starts or ends with a blank";
  return own_protocol_like(label) ? "is the name of one of our own protocols" : nullptr;
}

std::string label_cell(std::string_view label) {
  const bool starts_as_text = std::isalpha(static_cast<unsigned char>(label.front())) != 0 &&
                              !spells(label, "true") && !spells(label, "false");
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
