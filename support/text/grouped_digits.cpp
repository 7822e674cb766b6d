#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/grouped_digits.hpp>

namespace gossip {
namespace {

std::string_view leading_digits(std::string_view text) {
  return text.substr(0, text.find_first_not_of("0123456789"));
}

struct Grouping {
  std::vector<std::string_view> groups;  // Empty, or at least two.
  std::string_view rest;
};

Grouping grouping_of(std::string_view text, std::string_view mark) {
  const std::string_view first = leading_digits(text);
  if (first.empty() || first.size() > 3 || first.front() == '0') return {};
  Grouping found{{first}, text.substr(first.size())};
  while (found.rest.starts_with(mark) &&
         leading_digits(found.rest.substr(mark.size())).size() == 3) {
    found.groups.push_back(found.rest.substr(mark.size(), 3));
    found.rest.remove_prefix(mark.size() + 3);
  }
  // With an exponent, the mark can only start decimals.
  const bool has_exponent = found.rest.starts_with('e') || found.rest.starts_with('E');
  return found.groups.size() == 1 || has_exponent ? Grouping{} : found;
}

}  // namespace

std::optional<std::string> ungrouped(std::string_view text, std::string_view mark) {
  const auto [groups, rest] = grouping_of(text, mark);
  if (groups.empty() || rest.starts_with(mark)) return std::nullopt;
  return fmt::format("{}{}", fmt::join(groups, ""), rest);
}

bool starts_with_thousands(std::string_view text, Lists lists) {
  // 64 bits hold no more, and a list may be long.
  constexpr std::size_t kLongest = 32;
  text = text.substr(0, kLongest);
  if (!grouping_of(text, ".").groups.empty()) return true;
  const std::vector<std::string_view> groups = grouping_of(text, ",").groups;
  if (groups.empty()) return false;
  if (lists == Lists::kOfIds) return groups[0].size() < 3 && groups[1].front() == '0';
  std::string digits(groups.front());
  return std::any_of(groups.begin() + 1, groups.end(), [&](std::string_view group) {
    const std::optional<Fraction> number = read_number(digits.append(group));
    return group.front() == '0' || (number && std::has_single_bit(number->numerator));
  });
}

void refuse_grouped_digits(std::string_view text, std::string_view what) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view before = trim(text.substr(0, at));
    const bool starts_item =
        before.empty() || before == "+" || before.ends_with(',') || before.ends_with("..");
    if (!starts_item || !starts_with_thousands(text.substr(at), Lists::kOfSizes)) continue;
    throw InputError(fmt::format(
        "{} {} seems to have a thousands separator; write plain digits, or if it is a list, put a "
        "space after each comma",
        what, quote(text)));
  }
}

}  // namespace gossip
