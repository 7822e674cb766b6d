#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/experiments/csv/cells.hpp>
#include <gossipref/experiments/csv/fault_cells.hpp>
#include <gossipref/experiments/csv/share_cell.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip::experiments {

std::string fault_cell(const FaultKind& kind, const SeededFault& fault) {
  if (kind.amount == FaultKind::Amount::kNone)
    return fmt::format("{} to {}", fault.first, fault.last);
  const std::string spelled = kind.spell(fault);
  const bool is_share = kind.amount == FaultKind::Amount::kShare;
  return is_share && spelled.find('@') == std::string::npos ? share_cell(fault.amount) : spelled;
}

std::optional<SeededFault> fault_in_cell(const FaultKind& kind, std::string cell) try {
  if (kind.amount == FaultKind::Amount::kShare && cell.find('@') == std::string::npos) {
    const std::optional<Fraction> share = share_in_cell(cell);
    if (share) cell = fmt::format("{}/{}", share->numerator, share->denominator);
  }
  // A spreadsheet may have grouped its thousands.
  if (const auto calls = kind.ends() ? std::nullopt : whole_in_cell(cell))
    cell = std::to_string(*calls);
  if (const std::size_t to = cell.find(" to "); to != std::string::npos) cell.replace(to, 4, "-");
  return kind.parse(cell, kind.key);
} catch (const InputError&) {
  return std::nullopt;
}

std::string spread_cell(const InformedByRound& spread) {
  return fmt::to_string(fmt::join(spread.shares, ">"));
}

std::optional<InformedByRound> spread_in_cell(const std::string& cell) {
  InformedByRound spread;
  for (const std::string_view part : split(cell, ">")) {
    // Nothing here is above a thousand, so "1,000" and "1.000" are that.
    const bool is_grouped = part == "1,000" || part == "1.000";
    const auto share = is_grouped ? InformedByRound::kAll : whole_in_cell(std::string(part));
    if (!share || *share > InformedByRound::kAll ||
        spread.shares.size() == InformedByRound::kMostRounds)
      return std::nullopt;
    spread.shares.push_back(static_cast<std::uint16_t>(*share));
  }
  return spread;
}

}  // namespace gossip::experiments
