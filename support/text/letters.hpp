// Small things that several readers and messages do with text.
#pragma once

#include <string>
#include <string_view>

namespace gossip {

// Of the letters from A to Z.
std::string lower_case(std::string_view text);
std::string_view without_byte_order_mark(std::string_view text);
// As much of its start as fits in so many bytes, and ends between two characters.
std::string_view whole_characters(std::string_view text, std::size_t bytes);
// Printable, and cut short after `longest` bytes, between two characters.
std::string clipped(std::string_view text, std::size_t longest);

}  // namespace gossip
