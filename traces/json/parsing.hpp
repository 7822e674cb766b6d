// Parses one object, and makes up for where the library departs from JSON. Private to this folder.
#pragma once

#include <nlohmann/json.hpp>
#include <string_view>

namespace gossip {

// Follows the brackets, strings and keys of a text, letter by letter.
struct Brackets {
  std::size_t keys = 0;
  std::size_t depth = 0;
  bool in_string = false;
  bool is_escaped = false;

  void take(char letter) {
    if (letter == '"' && !is_escaped) in_string = !in_string;
    is_escaped = in_string && letter == '\\' && !is_escaped;
    if (in_string) return;
    if (letter == ':') ++keys;
    if ((letter == '}' || letter == ']') && depth > 0) --depth;
    if (letter == '{' || letter == '[') ++depth;
  }
};

inline constexpr double kHugeNumber = 1e308;

// Takes any valid JSON object that has `keys` keys at all depths. A number too large for a double
// reads as kHugeNumber, and half of a surrogate pair as the replacement character. Its "note",
// unless null, becomes a string of the note's JSON as written, less the white space. Throws the
// library's exceptions, and InputError for a key that is repeated outside the note.
nlohmann::json parse_object(std::string_view text, std::size_t keys);

}  // namespace gossip
