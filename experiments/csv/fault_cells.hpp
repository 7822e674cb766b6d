// The cells that version 3 adds, in forms that a spreadsheet leaves alone. It would take "3-8" for
// a date, and "1 300" for a number.
#pragma once

#include <gossipref/experiments/row.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip::experiments {

// As the option, but a partition is "3 to 8", and a loss in all rounds is as share_cell() has it.
std::string fault_cell(const FaultKind& kind, const SeededFault& fault);
std::optional<SeededFault> fault_in_cell(const FaultKind& kind, std::string cell);

// "1>4>31>1000"
std::string spread_cell(const InformedByRound& spread);
std::optional<InformedByRound> spread_in_cell(const std::string& cell);

}  // namespace gossip::experiments
