#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/share.hpp>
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
  const std::string rounds = fmt::format("rounds from 1 to {}, the earlier first", kMaxSteps);
  SeededFault fault;
  if (member == &SeededFaults::partition) {
    require(read_rounds(text, fault), rounds);
    return fault;
  }
  const std::size_t at = text.find('@');
  const bool has_rounds = at != std::string_view::npos;
  require(has_rounds || member == &SeededFaults::loss, "an @ and a round");
  require(!has_rounds || read_rounds(text.substr(at + 1), fault), rounds);
  const std::optional<Fraction> amount = read_number(trim(text.substr(0, at)));
  if (member == &SeededFaults::crash_busiest) {
    require(amount && amount->denominator == 1, "a whole number of nodes");
    require(fault.first == fault.last, "a single round");
  } else {
    require(amount && amount->numerator <= amount->denominator, "a share from 0 to 1");
  }
  fault.amount = *amount;
  return fault;
}

std::string FaultKind::spell(const SeededFault& fault) const {
  std::string rounds = std::to_string(fault.first) +
                       (fault.last > fault.first ? fmt::format("-{}", fault.last) : "");
  if (member == &SeededFaults::partition) return rounds;
  if (member == &SeededFaults::crash_busiest)
    return fmt::format("{}@{}", fault.amount.numerator, rounds);
  const bool is_throughout = member == &SeededFaults::loss && fault == SeededFault{fault.amount};
  return spell_share(fault.amount) + (is_throughout ? "" : "@" + rounds);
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
