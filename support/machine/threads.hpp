// How many threads parallel work gets.
#pragma once

#include <cstddef>
#include <filesystem>

namespace gossip {

// The cores' worth of time that the control groups allow, or infinity. `root` is where /proc and
// /sys are found.
double cpu_quota(const std::filesystem::path& root);
// core_count() before it is rounded up.
double processor_share();

// What --threads asked for, for the whole process. 0 takes the choice back.
void choose_threads(std::size_t threads);
// That choice, or else core_count().
std::size_t thread_count();

}  // namespace gossip
