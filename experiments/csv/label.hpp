// What somebody calls their program in a sweep.
#pragma once

#include <string>
#include <string_view>

namespace gossip::experiments {

// Why the text cannot be a label; null if it can.
const char* objection_to_label(std::string_view label);
// The same for a text of any length.
const char* objection_to_text(std::string_view text);

// A spreadsheet takes this cell for text, and not for a formula, a number or a date.
std::string label_cell(std::string_view label);
// Of a cell that has lost its quotes, whether or not a spreadsheet has saved it since.
std::string label_in_cell(std::string_view cell);

}  // namespace gossip::experiments
