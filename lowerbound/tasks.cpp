#include <algorithm>
#include <gossipref/lowerbound/tasks.hpp>

namespace gossip::lowerbound {

void for_each_range(std::size_t count, std::size_t size,
                    const std::function<void(std::size_t begin, std::size_t end)>& perform) {
  if (count <= size) return perform(0, count);
  for_each_task((count + size - 1) / size, thread_count(), [&](std::size_t, std::size_t task) {
    perform(task * size, std::min(count, (task + 1) * size));
  });
}

ProgressCallback part_of(const ProgressCallback& whole, double from, double to) {
  return [whole, from, to](std::uint64_t done, std::uint64_t total) {
    constexpr std::uint64_t kSteps = 1'000'000;
    const double share = static_cast<double>(done) / static_cast<double>(total);
    whole(static_cast<std::uint64_t>((from + (to - from) * share) * kSteps), kSteps);
  };
}

}  // namespace gossip::lowerbound
