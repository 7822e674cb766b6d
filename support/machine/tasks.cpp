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

}  // namespace gossip
