#include <fmt/format.h>

#include <gossipref/support/text/share.hpp>

namespace gossip {

std::string spell_share(Fraction share) {
  if (share.numerator == 0) return "0";
  if (share.is_one()) return "1";
  constexpr int kMostPlaces = 18;
  std::string decimal = "0.";
  Wide rest = share.numerator;
  for (int place = 0; place < kMostPlaces && rest != 0; ++place) {
    decimal += static_cast<char>('0' + static_cast<int>(rest * 10 / share.denominator));
    rest = rest * 10 % share.denominator;
  }
  return rest == 0 ? decimal : fmt::format("{}/{}", share.numerator, share.denominator);
}

}  // namespace gossip
