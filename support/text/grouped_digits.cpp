#include <fmt/format.h>

#include <bit>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/grouped_digits.hpp>
#include <span>

namespace gossip {
namespace {

bool is_digits(std::string_view text, std::size_t least, std::size_t most) {
  return text.size() >= least && text.size() <= most &&
         text.find_first_not_of("0123456789") == std::string_view::npos;
}

// Whether the items start with the groups of one number.
bool starts_grouped(std::span<const std::string_view> items) {
  if (items.front().ends_with(".000")) return true;
  const std::string_view first = trim(split(items.front(), ".").back());
  if (!is_digits(first, 1, 3) || first.front() == '0') return false;
  std::string joined(first);
  for (const std::string_view item : items.subspan(1)) {
    const std::string_view group = item.substr(0, item.find(".."));
    if (!is_digits(group, 3, 3)) return false;
    const std::optional<Fraction> number = read_number(joined.append(group));
    if (!number) return false;
    if (group.front() == '0' || std::has_single_bit(number->numerator)) return true;
    if (group != item) return false;
  }
  return false;
}

}  // namespace

void refuse_grouped_digits(std::string_view text, std::string_view what) {
  const std::vector<std::string_view> items = split(text, ",");
  for (std::size_t first = 0; first < items.size(); ++first) {
    if (!starts_grouped(std::span(items).subspan(first)) &&
        items[first].find(".000..") == std::string_view::npos)
      continue;
    throw InputError(fmt::format(
        "{} {} seems to have a thousands separator; write plain digits, or if it is a list, put a "
        "space after each comma",
        what, quote(text)));
  }
}

}  // namespace gossip
