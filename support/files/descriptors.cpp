#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <gossipref/support/files/descriptors.hpp>

namespace gossip {
namespace {

bool is_ready(int descriptor, short event, int milliseconds) {
  pollfd watched{descriptor, event, 0};
  return ::poll(&watched, 1, milliseconds) > 0;
}

// After a call that failed.
bool is_worth_repeating(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  is_ready(descriptor, event, -1);
  return true;
}

}  // namespace

ssize_t read_some(int descriptor, char* buffer, std::size_t capacity) {
  while (true) {
    // NOLINTNEXTLINE(clang-analyzer-unix.BlockInCriticalSection): some callers take turns to wait.
    const ssize_t got = ::read(descriptor, buffer, capacity);
    if (got >= 0 || !is_worth_repeating(descriptor, POLLIN)) return got;
  }
}

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written < 0 && !is_worth_repeating(descriptor, POLLOUT)) return false;
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

void say(std::string_view text) {
  sigset_t broken_pipe;
  sigset_t usual;
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &broken_pipe, &usual);
  if (!write_all(STDERR_FILENO, text) && errno == EPIPE) {
    const timespec at_once{};
    ::sigtimedwait(&broken_pipe, nullptr, &at_once);
  }
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
}

void say_in_passing(std::string_view text) {
  if (is_ready(STDERR_FILENO, POLLOUT, 100)) say(text);
}

void occupy_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0)
      ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

}  // namespace gossip
