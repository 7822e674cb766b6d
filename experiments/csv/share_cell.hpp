// A share in a cell of the CSV, from version 2 on. A spreadsheet takes "1/3" for a date, and may
// save as few as nine places of a decimal.
#pragma once

#include <gossipref/reference/fraction.hpp>
#include <optional>
#include <string>

namespace gossip::experiments {

// A decimal that reads back as this share even when rounded to nine places, or else "A in B", which
// a spreadsheet leaves as text.
std::string share_cell(Fraction share);

// A decimal less than 10^-9 from a fraction with a denominator up to 10,000 is that fraction. Two
// such fractions are at least 10^-8 apart.
std::optional<Fraction> share_in_cell(const std::string& cell);

}  // namespace gossip::experiments
