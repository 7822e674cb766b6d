#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/json/syntax_error.hpp>

namespace gossip {
namespace {

// Without the library's prefix, whose line is not the file's, and its echo of the input.
std::string cause_of(const nlohmann::json::exception& error) {
  std::string_view cause = error.what();
  if (const std::size_t dash = cause.find(" - "); dash != std::string_view::npos) {
    cause.remove_prefix(dash + 3);
  } else {
    cause.remove_prefix(cause.find("] ") + 2);
  }
  return printable(cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 100)));
}

// The library counts up to the last byte that it read, which may be the end of a word or a string.
std::size_t start_of_token(std::string_view text, std::size_t last, std::string_view cause) {
  if (cause.starts_with("unexpected string")) {
    do {
      last = text.rfind('"', last - 1);
    } while (last > 0 && text[last - 1] == '\\');
    return last;
  }
  const auto is_in_word = [&](std::size_t at) {
    return std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '-';
  };
  if (!is_in_word(last) && !cause.starts_with("invalid literal")) return last;
  while (last > 0 && is_in_word(last - 1) && !cause.starts_with("invalid string")) --last;
  return last;
}

std::string_view hint_for(std::string_view before, std::string_view rest) {
  const auto starts_with_any = [&](std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts,
                               [&](std::string_view start) { return rest.starts_with(start); });
  };
  if (starts_with_any({"True", "False", "None"}))
    return "; JSON has true, false and null, so from Python use json.dumps";
  if (rest.starts_with('\'')) return "; JSON has double quotes, so from Python use json.dumps";
  if (starts_with_any({"\xE2\x80\x9C", "\xE2\x80\x9D"})) return "; JSON has plain double quotes";
  if (starts_with_any({"NaN", "nan", "Infinity", "-Infinity", "inf", "undefined", "nil"}))
    return "; JSON has no such value, so write a number or null";
  if (starts_with_any({"//", "/*", "#"})) return "; JSON has no comments";
  if (starts_with_any({"}", "]"}) && trim(before).ends_with(','))
    return "; remove the comma before it";
  return "";
}

}  // namespace

std::uint64_t column_after(std::string_view text, std::uint64_t indent) {
  const std::size_t line = text.rfind('\n') + 1;
  const auto starts_a_character = [](char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
  };
  text.remove_prefix(line);
  return (line == 0 ? indent : 0) +
         static_cast<std::uint64_t>(std::ranges::count_if(text, starts_a_character));
}

SyntaxError syntax_error_in(std::string_view text, const nlohmann::json::exception& error,
                            std::uint64_t indent) {
  const std::string cause = cause_of(error);
  const auto* placed = dynamic_cast<const nlohmann::json::parse_error*>(&error);
  if (placed == nullptr || text.empty()) return {0, "not valid JSON: " + cause};
  const std::size_t start =
      start_of_token(text, std::clamp<std::size_t>(placed->byte, 1, text.size()) - 1, cause);
  const std::string_view before = text.substr(0, start);
  constexpr std::size_t kShown = 24;
  const std::string_view rest = text.substr(start, kShown);
  return {static_cast<std::uint64_t>(std::count(before.begin(), before.end(), '\n')),
          fmt::format("not valid JSON in column {}, at {}: {}{}", column_after(before, indent) + 1,
                      quote(rest.substr(0, rest.find_first_of("\r\n", 1))), cause,
                      hint_for(before, rest))};
}

}  // namespace gossip
