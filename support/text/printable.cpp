#include <fmt/format.h>
#include <fmt/ranges.h>
#include <utf8.h>

#include <algorithm>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/letters.hpp>
#include <numeric>
#include <vector>

namespace gossip {
namespace {

bool is_harmless(std::uint32_t code) {
  const bool is_control = code < 0x20 || (code >= 0x7F && code < 0xA0);
  const bool steers_text = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return !is_control && !steers_text && code != 0xFFFE && code != 0xFFFF;
}

std::string escape_unsafe(std::string_view text, std::string_view kept) {
  std::string safe;
  for (const char *at = text.data(), *end = at + text.size(); at != end;) {
    const char* valid_end = utf8::find_invalid(at, at + std::min<std::ptrdiff_t>(4, end - at));
    const char* next = at;
    if (valid_end != at &&
        (is_harmless(utf8::unchecked::next(next)) || kept.find(*at) != std::string_view::npos)) {
      safe.append(at, next);
      at = next;
    } else {
      safe += fmt::format("\\x{:02x}", static_cast<unsigned char>(*at++));
    }
  }
  return safe;
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t column = 1; column < row.size(); ++column) {
      const bool matches = std::tolower(static_cast<unsigned char>(letter)) == to[column - 1];
      const std::size_t replaced = diagonal + (matches ? 0 : 1);
      diagonal = row[column];
      row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string printable(std::string_view text) { return escape_unsafe(text, ""); }

std::string_view whole_characters(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return text;
  while (bytes > 0 && (static_cast<unsigned char>(text[bytes]) & 0xC0U) == 0x80U) --bytes;
  return text.substr(0, bytes);
}

std::string clipped(std::string_view text, std::size_t longest) {
  return printable(whole_characters(text, longest)) + (text.size() > longest ? "..." : "");
}

std::string quote(std::string_view text) { return "'" + clipped(text, 60) + "'"; }

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return lower;
}

std::string_view without_byte_order_mark(std::string_view text) {
  return text.substr(text.starts_with("\xEF\xBB\xBF") ? 3 : 0);
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 ||
           std::string_view("_-+./:,@%").find(letter) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return std::string(text);
  // $'...' is the only quoting that can spell a control character.
  const bool needs_escapes = printable(text) != text;
  std::string inner;
  for (const char letter : text) {
    if (letter == '\'') inner += needs_escapes ? "\\" : "'\\'";
    if (letter == '\\' && needs_escapes) inner += '\\';
    inner += letter;
  }
  return (needs_escapes ? "$'" : "'") + printable(inner) + "'";
}

std::string escape_markup(std::string_view text) {
  std::string safe;
  for (const char letter : escape_unsafe(text, "\n\t")) {
    const bool is_markup = std::string_view("<>&\"'").find(letter) != std::string_view::npos;
    safe += is_markup ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
  }
  return safe;
}

std::string suggest(std::string_view typed, std::span<const std::string_view> names) {
  typed = typed.substr(0, 100);
  std::string_view nearest;
  std::size_t least = typed.size() / 2 + 2;
  for (const std::string_view name : names) {
    const std::size_t distance = edit_distance(typed, name);
    if (distance >= least) continue;
    least = distance;
    nearest = name;
  }
  return (nearest.empty() ? "" : fmt::format("did you mean '{}'? ", nearest)) +
         fmt::format("use one of: {}", fmt::join(names, ", "));
}

}  // namespace gossip
