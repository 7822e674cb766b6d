// Spreads work over threads.
#pragma once

#include <cstddef>
#include <functional>

namespace gossip {

// Does tasks 0..count-1, each once and starting them in order, on at most `workers` threads. One
// worker number is never in two calls at a time. An exception in a task reaches the caller, and no
// task starts after it.
void for_each_task(std::size_t count, std::size_t workers,
                   const std::function<void(std::size_t worker, std::size_t task)>& perform);

}  // namespace gossip
