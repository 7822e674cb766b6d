#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/grouped_digits.hpp>
#include <gossipref/support/text/share.hpp>
#include <numeric>

namespace gossip {
namespace {

template <typename Integer>
std::optional<Integer> read_digits(std::string_view text) {
  Integer value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::optional<std::uint64_t> times_power(std::uint64_t value, std::uint64_t base,
                                         std::uint64_t exponent) {
  for (; exponent > 0 && value != 0 && base != 1; --exponent) {
    if (__builtin_mul_overflow(value, base, &value)) return std::nullopt;
  }
  return value;
}

std::optional<Fraction> reduced(std::optional<std::uint64_t> top,
                                std::optional<std::uint64_t> bottom) {
  if (!top || !bottom || *bottom == 0) return std::nullopt;
  const std::uint64_t common = std::gcd(*top, *bottom);
  return Fraction{*top / common, *bottom / common};
}

// The text's value times 10^shift.
std::optional<Fraction> read_decimal(std::string_view text, std::int64_t shift) {
  if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
    const auto exponent = read_digits<std::int16_t>(
        text.substr(mark + (text.substr(mark + 1).starts_with('+') ? 2 : 1)));
    if (!exponent) return std::nullopt;
    shift += *exponent;
    text = text.substr(0, mark);
  }
  std::string digits(text);
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    shift -= static_cast<std::int64_t>(digits.size() - point - 1);
    digits.erase(point, 1);
  }
  for (; shift < 0 && digits.size() > 1 && digits.back() == '0'; ++shift) digits.pop_back();
  const auto value = read_digits<std::uint64_t>(digits);
  if (!value) return std::nullopt;
  if (shift >= 0) return reduced(times_power(*value, 10, static_cast<std::uint64_t>(shift)), 1);
  return reduced(value, times_power(1, 10, static_cast<std::uint64_t>(-shift)));
}

bool looks_numeric(std::string_view text) {
  return !text.empty() && std::isdigit(static_cast<unsigned char>(text.front())) != 0 &&
         std::isdigit(static_cast<unsigned char>(text.back())) != 0 &&
         text.find_first_not_of("0123456789^eE+") == std::string_view::npos;
}

}  // namespace

std::optional<Fraction> read_number(std::string_view text) {
  text = trim(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  if (text.ends_with('%')) return read_decimal(trim(text.substr(0, text.size() - 1)), -2);
  const std::size_t mark = text.find_first_of("^/");
  if (mark == std::string_view::npos) return read_decimal(text, 0);
  const auto left = read_digits<std::uint64_t>(text.substr(0, mark));
  const auto right = read_digits<std::uint64_t>(text.substr(mark + 1));
  if (!left || !right) return std::nullopt;
  return text[mark] == '/' ? reduced(left, right) : reduced(times_power(1, *left, *right), 1);
}

std::uint64_t parse_whole(std::string_view text, std::string_view what, std::uint64_t least,
                          std::uint64_t most) {
  const std::optional<Fraction> number = read_number(text);
  const char* cause = nullptr;
  if (!number) {
    const bool is_negative = text.starts_with('-') && read_number(text.substr(1));
    cause = is_negative ? "is negative" : looks_numeric(text) ? "is too large" : "is not a number";
  } else if (number->denominator != 1) {
    cause = "is not a whole number";
  } else if (number->numerator < least || number->numerator > most) {
    cause = number->numerator < least ? "is too small" : "is too large";
  } else {
    return number->numerator;
  }
  throw InputError(fmt::format("{} {} {}; use a whole number from {} to {}", what, quote(text),
                               cause, spell_size(least), spell_size(most)));
}

Fraction parse_share(std::string_view text, std::string_view what) {
  const std::optional<Fraction> share = read_number(text);
  if (share && share->numerator < share->denominator &&
      share->denominator <= 1'000'000'000'000'000'000) {
    return *share;
  }
  throw InputError(fmt::format(
      "{} {} is not a share in [0, 1) of at most 18 places; write it like 0.1, 1/10 or 10%", what,
      quote(text)));
}

std::vector<std::uint64_t> parse_size_list(std::string_view text, std::string_view what,
                                           std::uint64_t least, std::uint64_t most) {
  refuse_grouped_digits(text, what);
  std::vector<std::uint64_t> sizes;
  for (const std::string_view item : split(text, ",")) {
    const std::size_t dots = item.find("..");
    const std::uint64_t first = parse_whole(item.substr(0, dots), what, least, most);
    const std::uint64_t last = dots == std::string_view::npos
                                   ? first
                                   : parse_whole(item.substr(dots + 2), what, first, most);
    for (Wide size = first; size <= last; size = std::max<Wide>(1, size * 2)) {
      if (std::find(sizes.begin(), sizes.end(), size) == sizes.end()) {
        sizes.push_back(static_cast<std::uint64_t>(size));
      }
    }
  }
  return sizes;
}

std::string spell_size(std::uint64_t size) {
  if (size > 4096 && std::has_single_bit(size)) return fmt::format("2^{}", std::countr_zero(size));
  return std::to_string(size);
}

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

std::string_view trim(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(kBlanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kBlanks) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
    pieces.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return pieces;
}

}  // namespace gossip
