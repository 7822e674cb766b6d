#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <gossipref/support/files/descriptors.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/progress.hpp>
#include <gossipref/support/status/activity.hpp>

namespace gossip {

ProgressBar::ProgressBar(std::string label)
    : label_(std::move(label)), is_terminal_(::isatty(STDERR_FILENO) != 0) {
  note_activity(label_);
}

ProgressBar::~ProgressBar() {
  erase();
  note_activity("");
}

void ProgressBar::update(std::uint64_t done, std::uint64_t total) { update_with(done, total, ""); }

void ProgressBar::update_with(std::uint64_t done, std::uint64_t total, std::string_view detail) {
  if (total == 0) return;
  const double share = std::min(1.0, static_cast<double>(done) / static_cast<double>(total));
  const auto percent = static_cast<int>(share * 100);
  const std::lock_guard lock(mutex_);
  note_activity(fmt::format("{}, at {}%{}{}", label_, percent, detail.empty() ? "" : ", ", detail));
  const Clock::time_point now = Clock::now();
  if (!is_terminal_ || now < next_draw_) return;
  next_draw_ = now + std::chrono::milliseconds(100);
  is_shown_ = true;
  constexpr std::size_t kWidth = 30;
  const std::string filled(static_cast<std::size_t>(share * kWidth), '#');
  say(fmt::format("\r\033[K{} [{:.<{}}] {:3}%  {} s", label_, filled, kWidth, percent,
                  std::chrono::duration_cast<std::chrono::seconds>(now - start_).count()));
}

ProgressCallback ProgressBar::counting(std::string noun) {
  return [this, noun = std::move(noun)](std::uint64_t done, std::uint64_t total) {
    update_with(done, total, fmt::format("with {} of {} done", done, counted(total, noun)));
  };
}

void ProgressBar::erase() {
  const std::lock_guard lock(mutex_);
  if (is_shown_) say("\r\033[K");
  is_shown_ = false;
}

}  // namespace gossip
