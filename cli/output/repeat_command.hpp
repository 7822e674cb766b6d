// Parts of a printed command that fails for as long as a bug is there.
#pragma once

#include <gossipref/support/printable.hpp>

#include "command.hpp"

namespace gossip::cli {

// Enough for a bug that strikes once in 50 to show again 99 times in 100.
inline constexpr std::uint64_t kTriesForARace = 250;

// " --seed 7 --timeout 2", of those that were given.
inline std::string options_as_typed(const Arguments& arguments,
                                    std::initializer_list<std::string> names) {
  std::string text;
  for (const std::string& name : names) {
    if (arguments.has(name)) text += " " + name + " " + shell_word(arguments.text(name));
  }
  return text;
}

}  // namespace gossip::cli
