// Thousands separators, where a comma also parts the items of a list and a point starts decimals.
#pragma once

#include <string_view>

namespace gossip {

// Throws InputError if a whole number, or a list of them, can hardly mean what it would be read as:
// "1.000", a group with a leading zero as in "1,024", or a power of two as in "65,536".
void refuse_grouped_digits(std::string_view text, std::string_view what);

}  // namespace gossip
