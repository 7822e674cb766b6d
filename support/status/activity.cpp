#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <gossipref/support/files/descriptors.hpp>
#include <gossipref/support/status/activity.hpp>
#include <system_error>

namespace gossip {
namespace {

// A signal handler can take no lock. At worst it reads a part each of two notes.
std::array<std::atomic<char>, 128> noted_words;
std::atomic<bool> is_heartbeat_silenced = false;

}  // namespace

void note_activity(std::string_view words) {
  for (std::size_t at = 0; at < noted_words.size() && at <= words.size(); ++at)
    noted_words[at].store(at < words.size() ? words[at] : '\0', std::memory_order_relaxed);
}

void say_activity(std::string_view before, std::string_view after) {
  std::array<char, 256> line{};
  std::size_t size = 0;
  const auto append = [&](std::string_view text) {
    size += text.copy(line.data() + size, line.size() - size);
  };
  if (::isatty(STDERR_FILENO) != 0) append("\r\033[K");
  append("gossipref: ");
  append(before);
  if (noted_words.front() == '\0') append("working");
  for (const char letter : noted_words) {
    if (letter == '\0') break;
    append({&letter, 1});
  }
  append(after);
  append("\n");
  say_in_passing({line.data(), size});
}

void silence_heartbeat() { is_heartbeat_silenced = true; }

Heartbeat::Heartbeat(std::chrono::milliseconds interval) {
  if (interval.count() == 0 || ::isatty(STDERR_FILENO) != 0) return;
  // The thread inherits the mask, so it never takes a signal that another has put off.
  sigset_t all;
  sigset_t usual;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &usual);
  try {
    thread_ = std::thread([this, interval] { beat(interval); });
  } catch (const std::system_error&) {
    // With no thread to spare, the work goes on in silence.
  }
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
}

Heartbeat::~Heartbeat() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    has_ended_ = true;
  }
  ended_.notify_one();
  thread_.join();
}

void Heartbeat::beat(std::chrono::milliseconds interval) {
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  while (!ended_.wait_for(lock, interval, [this] { return has_ended_; })) {
    const auto seconds = (std::chrono::steady_clock::now() - start) / std::chrono::seconds(1);
    if (!is_heartbeat_silenced) say_activity("still ", fmt::format(", after {} s", seconds));
  }
}

}  // namespace gossip
