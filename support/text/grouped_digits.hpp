// Thousands separators. A number is grouped if one to three digits, the first of them not 0, are
// followed by groups of exactly three, each after the same mark.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace gossip {

// The text without the marks of the grouped number that it starts with; empty if there is none.
std::optional<std::string> ungrouped(std::string_view text, std::string_view mark);

// Where a point starts decimals and a comma parts the items of a list, a grouped number has another
// reading too. This says which of them are taken to be meant as lists.
enum class Lists {
  kOfSizes,  // Not with a group like 024, nor where the groups make a power of two.
  kOfIds,    // All but those with a group like 024, unless each ID is padded to three digits.
};
// Whether the text starts with a grouped number whose other reading can hardly be meant.
bool starts_with_thousands(std::string_view text, Lists lists);

// Throws InputError if any item of a list of sizes, or a lone number, starts so.
void refuse_grouped_digits(std::string_view text, std::string_view what);

}  // namespace gossip
