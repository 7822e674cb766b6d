// Where Linux keeps the limits of a container or a batch job.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace gossip {

// The folders of this process's group for a controller such as "memory", and of its ancestors,
// whose limits bind too. They may be of version 1 or 2, which name their files differently, and
// some may not exist. `root` is where /proc and /sys are found.
std::vector<std::filesystem::path> control_groups(std::string_view controller,
                                                  const std::filesystem::path& root);

}  // namespace gossip
