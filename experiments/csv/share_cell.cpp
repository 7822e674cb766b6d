#include <fmt/format.h>

#include <gossipref/experiments/csv/cells.hpp>
#include <gossipref/experiments/csv/share_cell.hpp>
#include <gossipref/experiments/row.hpp>
#include <gossipref/support/numbers.hpp>
#include <utility>

namespace gossip::experiments {
namespace {

constexpr std::uint64_t kLargestSimpleDenominator = 10'000;
constexpr std::uint64_t kNinePlaces = 1'000'000'000;

// A fraction so near is a convergent of the continued fraction, by Legendre's theorem.
Fraction simple_fraction_near(Fraction share) {
  Fraction earlier{0, 1};
  Fraction nearest{1, 0};
  for (Fraction rest = share; rest.denominator > 0;) {
    const std::uint64_t term = rest.numerator / rest.denominator;
    const Fraction next{term * nearest.numerator + earlier.numerator,
                        term * nearest.denominator + earlier.denominator};
    if (next.denominator > kLargestSimpleDenominator) break;
    earlier = std::exchange(nearest, next);
    rest = {rest.denominator, rest.numerator % rest.denominator};
  }
  const Wide own = Wide{share.numerator} * nearest.denominator;
  const Wide other = Wide{nearest.numerator} * share.denominator;
  const Wide distance = std::max(own, other) - std::min(own, other);
  return distance * kNinePlaces < Wide{share.denominator} * nearest.denominator ? nearest : share;
}

}  // namespace

std::string share_cell(Fraction share) {
  if (kNinePlaces % share.denominator == 0 && simple_fraction_near(share) == share)
    return spell_share(share);
  if (share.denominator > kLargestSimpleDenominator)
    return fmt::format("{} in {}", share.numerator, share.denominator);
  constexpr std::uint64_t kFifteenPlaces = 1'000'000 * kNinePlaces;
  return fmt::format("0.{:015}", share.of(kFifteenPlaces));
}

std::optional<Fraction> share_in_cell(const std::string& cell) {
  if (const std::size_t in = cell.find(" in "); in != std::string::npos)
    return read_number(cell.substr(0, in) + "/" + cell.substr(in + 4));
  const std::optional<Fraction> number = number_in_cell(cell);
  if (!number || cell.find('/') != std::string::npos) return number;
  return simple_fraction_near(*number);
}

}  // namespace gossip::experiments
