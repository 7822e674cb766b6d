#include <fmt/format.h>

#include <cctype>
#include <cstring>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/json/parsing.hpp>
#include <set>

namespace gossip {
namespace {

// JavaScript writes one for a text that was cut within a character.
void replace_half_characters(std::string& text) {
  const auto is_half_at = [&](std::size_t at, std::string_view second_digits) {
    if (at + 6 > text.size() || !nlohmann::json::accept("\"\\u00" + text.substr(at + 4, 2) + '"'))
      return false;
    const std::string start = lower_case(text.substr(at, 4));
    return start.starts_with("\\ud") && second_digits.find(start.back()) != std::string_view::npos;
  };
  for (std::size_t at = text.find('\\'); at != std::string::npos; at = text.find('\\', at + 2)) {
    if (is_half_at(at, "89ab") && is_half_at(at + 6, "cdef")) {
      at += 6;
    } else if (is_half_at(at, "89abcdef")) {
      text.replace(at + 2, 4, "fffd");
    }
  }
}

// With each run of digits cut to two, a number keeps its form and cannot overflow.
bool overflows(std::string_view number) {
  std::string form;
  int digits = 0;
  for (const char letter : number) {
    digits = std::isdigit(letter) != 0 ? digits + 1 : 0;
    if (digits <= 2) form += letter;
  }
  return form != number && !nlohmann::json::accept(number) && nlohmann::json::accept(form);
}

// Of the same length, so that an error keeps its column. No shorter number overflows than 2e308.
std::string within_reach_of_library(std::string text) {
  replace_half_characters(text);
  Brackets brackets;
  for (std::size_t at = 0; at < text.size(); ++at) {
    brackets.take(text[at]);
    if (brackets.in_string || std::isdigit(static_cast<unsigned char>(text[at])) == 0) continue;
    const std::size_t length =
        std::min(text.find_first_not_of("0123456789.eE+-", at), text.size()) - at;
    if (overflows(std::string_view(text).substr(at, length)))
      text.replace(at, length, fmt::format("{:<{}}", "1e308", length));
    at += length - 1;
  }
  return text;
}

nlohmann::json parse_any(std::string_view text) {
  nlohmann::json value = nlohmann::json::parse(text, nullptr, /*allow_exceptions=*/false);
  if (!value.is_discarded()) return value;
  return nlohmann::json::parse(within_reach_of_library(std::string(text)));
}

// Needs a valid object that has the key.
std::string text_of_note(std::string_view object) {
  Brackets brackets{.depth = 1};
  std::string part;
  bool is_note = false;
  for (const char letter : object.substr(1)) {
    if (brackets.in_string || brackets.depth > 1 || std::strchr(":,}", letter) == nullptr) {
      brackets.take(letter);
      if (brackets.in_string || letter > ' ') part += letter;
      continue;
    }
    if (is_note) break;
    const bool is_escaped = part.find('\\') != std::string::npos;
    is_note = letter == ':' && (is_escaped ? parse_any(part) == "note" : part == R"("note")");
    part.clear();
  }
  return part;
}

std::size_t count_keys(const nlohmann::json& value) {
  if (!value.is_structured()) return 0;
  std::size_t keys = value.is_object() ? value.size() : 0;
  for (const nlohmann::json& inner : value) keys += count_keys(inner);
  return keys;
}

// The library keeps the last of two equal keys without a word.
void refuse_repeated_key(std::string_view text) {
  using Event = nlohmann::json::parse_event_t;
  std::vector<std::set<std::string>> open_objects;
  bool is_in_note = false;
  const auto follow = [&](int depth, Event event, nlohmann::json& value) {
    if (event == Event::object_start) open_objects.emplace_back();
    if (event == Event::object_end) open_objects.pop_back();
    if (event != Event::key || (depth > 1 && is_in_note)) return true;
    if (depth == 1) is_in_note = value == "note";
    if (open_objects.back().insert(value.get<std::string>()).second) return true;
    throw InputError(fmt::format("duplicate key {}; keep one", quote(value.get<std::string>())));
  };
  std::ignore = nlohmann::json::parse(within_reach_of_library(std::string(text)), follow);
}

}  // namespace

nlohmann::json parse_object(std::string_view text, std::size_t keys) {
  nlohmann::json object = parse_any(text);
  if (count_keys(object) != keys) refuse_repeated_key(text);
  if (const auto note = object.find("note"); note != object.end() && !note->is_null())
    *note = text_of_note(text);
  return object;
}

}  // namespace gossip
