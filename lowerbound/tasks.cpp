#include <gossipref/lowerbound/tasks.hpp>

namespace gossip::lowerbound {

ProgressCallback part_of(const ProgressCallback& whole, double from, double to) {
  return [whole, from, to](std::uint64_t done, std::uint64_t total) {
    constexpr std::uint64_t kSteps = 1'000'000;
    const double share = static_cast<double>(done) / static_cast<double>(total);
    whole(static_cast<std::uint64_t>((from + (to - from) * share) * kSteps), kSteps);
  };
}

}  // namespace gossip::lowerbound
