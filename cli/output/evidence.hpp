// What fuzz and conform leave to the user after a failure.
#pragma once

#include <gossipref/support/progress.hpp>

namespace gossip::cli {

// Enough for a bug that strikes once in 50 to show again 99 times in 100.
inline constexpr std::uint64_t kTriesForARace = 250;

// Shrinking takes long, and a signal may end it. So a failure is on disk before that begins.
// Hands `save` the path of a new folder, says so, and returns that path for the shrunk failure.
std::string save_before_shrinking(ProgressBar& bar,
                                  const std::function<void(const std::string&)>& save);

}  // namespace gossip::cli
