// How many threads parallel work gets, and how it is spread over them.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>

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

// From now on the calling thread gets a fifth of a core that another wants, and all of an idle one.
void give_way_to_other_threads();

// Does tasks 0..count-1, each once and starting them in order, on at most `workers` threads. One
// worker number is never in two calls at a time. An exception in a task reaches the caller, and no
// task starts after it.
void for_each_task(std::size_t count, std::size_t workers,
                   const std::function<void(std::size_t worker, std::size_t task)>& perform);
// Covers 0..count-1 with ranges of `size`, as such tasks. 0 workers are thread_count().
void for_each_range(std::size_t count, std::size_t size,
                    const std::function<void(std::size_t begin, std::size_t end)>& perform,
                    std::size_t workers = 0);

}  // namespace gossip
