#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <gossipref/support/machine/threads.hpp>
#include <vector>

namespace gossip {

void for_each_task(std::size_t count, std::size_t workers,
                   const std::function<void(std::size_t worker, std::size_t task)>& perform) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&](std::size_t worker) {
    try {
      for (std::size_t task = next++; task < count; task = next++) perform(worker, task);
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> others;
  for (std::size_t worker = 1; worker < std::min(workers, count); ++worker) {
    // Deferred only if the system has no thread to give; that worker then finds nothing left.
    others.push_back(std::async(std::launch::async | std::launch::deferred, work, worker));
  }
  work(0);
  for (std::future<void>& other : others) other.get();
}

// On Linux each thread has a nice value of its own.
void give_way_to_other_threads() {
  constexpr int kSteps = 6;
  ::setpriority(PRIO_PROCESS, 0, ::getpriority(PRIO_PROCESS, 0) + kSteps);
}

void for_each_range(std::size_t count, std::size_t size,
                    const std::function<void(std::size_t begin, std::size_t end)>& perform,
                    std::size_t workers) {
  if (count <= size) return perform(0, count);
  for_each_task((count + size - 1) / size, workers > 0 ? workers : thread_count(),
                [&](std::size_t /*worker*/, std::size_t task) {
                  perform(task * size, std::min(count, (task + 1) * size));
                });
}

}  // namespace gossip
