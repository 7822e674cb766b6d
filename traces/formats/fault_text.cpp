#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/share.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip {
namespace {

bool read_rounds(std::string_view text, SeededFault& fault) {
  const std::vector<std::string_view> ends = split(text, "-");
  const auto read = [](std::string_view end, Round& round) {
    const Fraction number = read_number(trim(end)).value_or(Fraction{});
    round = static_cast<Round>(number.numerator);
    return number.denominator == 1 && number.numerator >= 1 && number.numerator <= kMaxSteps;
  };
  return (ends.size() == 1 || ends.size() == 2) && read(ends.front(), fault.first) &&
         read(ends.back(), fault.last) && fault.first <= fault.last;
}

}  // namespace

SeededFault FaultKind::parse(std::string_view text, std::string_view what) const {
  const auto require = [&](bool holds, const std::string& need) {
    if (holds) return;
    throw InputError(fmt::format("{} {} needs {}; write {}, such as {}", what, quote(text), need,
                                 form, example));
  };
  const std::string span = fmt::format("rounds from 1 to {}, the earlier first", kMaxSteps);
  SeededFault fault;
  if (amount == Amount::kNone) {
    require(read_rounds(text, fault), span);
    return fault;
  }
  const std::size_t at = ends() ? text.find('@') : std::string_view::npos;
  const bool has_rounds = at != std::string_view::npos;
  require(has_rounds || rounds != Rounds::kNeeded, "an @ and a round");
  require(!has_rounds || read_rounds(text.substr(at + 1), fault), span);
  const std::optional<Fraction> number = read_number(trim(text.substr(0, at)));
  const bool is_whole = number && number->denominator == 1;
  if (amount == Amount::kNodes) require(is_whole, "a whole number of nodes");
  if (amount == Amount::kCalls)
    require(is_whole && number->numerator - 1 < kMaxNodes,
            "a whole number of calls from 1 to 2^31");
  if (amount == Amount::kShare)
    require(number && number->numerator <= number->denominator, "a share from 0 to 1");
  fault.amount = *number;
  return fault;
}

std::string FaultKind::spell(const SeededFault& fault) const {
  std::string span = std::to_string(fault.first) +
                     (fault.last > fault.first ? fmt::format("-{}", fault.last) : "");
  if (amount == Amount::kNone) return span;
  const bool is_throughout = rounds != Rounds::kNeeded && fault == SeededFault{fault.amount};
  return (amount == Amount::kShare ? spell_share(fault.amount)
                                   : std::to_string(fault.amount.numerator)) +
         (is_throughout ? "" : "@" + span);
}

std::uint64_t version_for(const SeededFaults& faults) {
  std::uint64_t version = kFaultyFormatVersion;
  for (const FaultKind& kind : kFaultKinds) {
    if (const auto& fault = faults.*kind.member)
      version =
          std::max(version, fault->last > fault->first ? kind.version_of_spans : kind.version);
  }
  return version;
}

std::string fault_options(const SeededFaults& faults) {
  std::string text;
  for (const FaultKind& kind : kFaultKinds) {
    if (const auto& fault = faults.*kind.member)
      text += fmt::format(" {} {}", kind.option, kind.spell(*fault));
  }
  return text;
}

std::string describe(const NetworkFaults& faults) {
  std::vector<std::string> parts;
  for (const FaultKind& kind : kFaultKinds) {
    if (const auto& fault = faults.seeded.*kind.member)
      parts.push_back(fmt::format("{} {}", kind.option.substr(2), kind.spell(*fault)));
  }
  if (!faults.single.empty()) parts.push_back(counted(faults.single.size(), "single fault"));
  return fmt::to_string(fmt::join(parts, ", "));
}

}  // namespace gossip
