#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <gossipref/support/progress.hpp>

namespace gossip {

ProgressBar::ProgressBar(std::string label)
    : label_(std::move(label)), is_terminal_(::isatty(STDERR_FILENO) != 0) {}

void ProgressBar::update(std::uint64_t done, std::uint64_t total) {
  if (!is_terminal_ || total == 0) return;
  const std::lock_guard lock(mutex_);
  const Clock::time_point now = Clock::now();
  if (now < next_draw_) return;
  next_draw_ = now + std::chrono::milliseconds(100);
  is_shown_ = true;
  constexpr std::size_t kWidth = 30;
  const double share = std::min(1.0, static_cast<double>(done) / static_cast<double>(total));
  const std::string filled(static_cast<std::size_t>(share * kWidth), '#');
  fmt::print(stderr, "\r\033[K{} [{:.<{}}] {:3.0f}%  {} s", label_, filled, kWidth, share * 100,
             std::chrono::duration_cast<std::chrono::seconds>(now - start_).count());
}

void ProgressBar::erase() {
  const std::lock_guard lock(mutex_);
  if (is_shown_) std::fputs("\r\033[K", stderr);
  is_shown_ = false;
}

}  // namespace gossip
