#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <mutex>
#include <string>
#include <string_view>

namespace gossip {

// How long work tells its caller where it is. May be called from any thread.
using ProgressCallback = std::function<void(std::uint64_t done, std::uint64_t total)>;
inline void no_progress(std::uint64_t /*done*/, std::uint64_t /*total*/) {}

// A bar on standard error. It shows only on a terminal and after half a second, and erases itself.
class ProgressBar {
 public:
  explicit ProgressBar(std::string label);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void update(std::uint64_t done, std::uint64_t total);
  // `detail`, such as "3 of 7 cases", is for the lines that stand in for the bar off a terminal.
  void update_with(std::uint64_t done, std::uint64_t total, std::string_view detail);
  // Call before printing anything else.
  void erase();
  // Valid while the bar lives.
  ProgressCallback callback() {
    return [this](std::uint64_t done, std::uint64_t total) { update(done, total); };
  }
  // The same, for work that is counted in such things as "case".
  ProgressCallback counting(std::string noun);

 private:
  using Clock = std::chrono::steady_clock;

  std::string label_;
  bool is_terminal_;
  bool is_shown_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_draw_ = start_ + std::chrono::milliseconds(500);
  std::mutex mutex_;
};

}  // namespace gossip
