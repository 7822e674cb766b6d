// Numbers as people type them, read exactly.
#pragma once

#include <cstdint>
#include <gossipref/reference/fraction.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gossip {

// "65536", "2^16", "1e6", "1.5e3", "3.0", "0.25", "1/4" or "25%", in lowest terms. Empty if the
// text is none of these, is negative, or needs more than 64 bits above or below the line.
std::optional<Fraction> read_number(std::string_view text);

// These throw InputError, with `what` (such as "--n") as the subject of its sentence.
std::uint64_t parse_whole(std::string_view text, std::string_view what, std::uint64_t least,
                          std::uint64_t most);
// In [0, 1).
Fraction parse_share(std::string_view text, std::string_view what);
// Whole numbers between commas. "A..B" is A, 2A, 4A and so on up to B.
std::vector<std::uint64_t> parse_size_list(std::string_view text, std::string_view what,
                                           std::uint64_t least, std::uint64_t most);

// "2^20" for a large power of two, and digits otherwise.
std::string spell_size(std::uint64_t size);

// "1 node", "2 nodes". Inline, so that invariants/ can use it without linking this folder.
inline std::string counted(std::uint64_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

}  // namespace gossip
