#pragma once

#include <filesystem>
#include <gossipref/support/output_file.hpp>

namespace gossip {

// A shrunk case is saved over the first, whose files must not stay where it has nothing to say.
inline void write_or_remove(const std::string& path, std::string_view text) {
  if (!text.empty()) return write_file(path, text);
  std::error_code ignored;
  std::filesystem::remove(path, ignored);
}

}  // namespace gossip
