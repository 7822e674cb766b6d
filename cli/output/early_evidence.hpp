// Shrinking takes long, and a signal may end it. So a failure is on disk before that begins.
#pragma once

#include <gossipref/support/progress.hpp>

namespace gossip::cli {

// Hands `save` the path of a new folder, says so, and returns that path for the shrunk failure.
std::string save_before_shrinking(ProgressBar& bar,
                                  const std::function<void(const std::string&)>& save);

}  // namespace gossip::cli
