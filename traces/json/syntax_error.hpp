// Words for a text that is not JSON. Private to this folder.
#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>

namespace gossip {

struct SyntaxError {
  std::uint64_t lines_down = 0;  // From the first line of the text.
  std::string cause;             // With the column, the text there, and perhaps a hint.
};

// `indent` is the number of characters before the text on its first line.
SyntaxError syntax_error_in(std::string_view text, const nlohmann::json::exception& error,
                            std::uint64_t indent = 0);

// The column, from 0, at which whatever follows that text would stand.
std::uint64_t column_after(std::string_view text, std::uint64_t indent);

}  // namespace gossip
