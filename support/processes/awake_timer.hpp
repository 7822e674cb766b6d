// Time for a time-out, which must not run while we are stopped by Ctrl-Z or our container is
// paused.
#pragma once

#include <algorithm>
#include <chrono>
#include <utility>

namespace gossip {

// No clock of the system leaves such a pause out, so whoever waits reads this one at least every
// kTick, and a much longer gap between two readings is taken for a pause.
class AwakeTimer {
 public:
  using Seconds = std::chrono::duration<double>;
  static constexpr std::chrono::milliseconds kTick{50};

  Seconds elapsed() {
    const Clock::time_point before = std::exchange(last_reading_, Clock::now());
    return elapsed_ += std::min<Seconds>(last_reading_ - before, 2 * kTick);
  }

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point last_reading_ = Clock::now();
  Seconds elapsed_{0};
};

}  // namespace gossip
