#include <fcntl.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <gossipref/support/files/descriptors.hpp>
#include <gossipref/support/processes/snapshot.hpp>
#include <system_error>

namespace gossip {
namespace {

[[noreturn]] void refuse_snapshot(int error) {
  throw std::system_error(error, std::generic_category(), "cannot run a copy of this process");
}

// Leaves the file empty.
std::string take_content(int file) {
  std::string text(static_cast<std::size_t>(::lseek(file, 0, SEEK_END)), '\0');
  ::lseek(file, 0, SEEK_SET);
  if (read_some(file, text.data(), text.size()) != std::ssize(text) || ::ftruncate(file, 0) != 0)
    refuse_snapshot(errno);
  ::lseek(file, 0, SEEK_SET);
  return text;
}

// It changes nothing in its memory, and ends when the socket does.
[[noreturn]] void keep_snapshot(const Snapshot::Work& work, int file, int socket) {
  static constexpr int kFile = 3;
  constexpr int kSocket = 4;
  const int nothing = ::open("/dev/null", O_RDWR);
  std::array kept{nothing, nothing, nothing, file, socket};
  for (int& descriptor : kept) descriptor = ::fcntl(descriptor, F_DUPFD, kSocket + 1);
  for (std::size_t place = 0; place < kept.size(); ++place)
    ::dup2(kept.at(place), static_cast<int>(place));
  ::closefrom(kSocket + 1);
  for (int signal = 1; signal < NSIG; ++signal) std::signal(signal, SIG_DFL);
  for (char byte = 0; read_some(kSocket, &byte, 1) == 1;) {
    const pid_t copy = ::fork();
    if (copy == 0) {
      ::alarm(Snapshot::kMostSeconds);
      [&]() noexcept {
        work(take_content(kFile),
             [](std::string_view text) { std::ignore = write_all(kFile, text); });
      }();
      ::_exit(0);
    }
    byte = static_cast<char>(copy < 0 ? errno : 0);
    if (copy > 0) ::waitpid(copy, nullptr, 0);
    ::send(kSocket, &byte, 1, MSG_NOSIGNAL);
  }
  ::_exit(0);
}

}  // namespace

Snapshot::Snapshot(const Work& work) : file_(::memfd_create("snapshot", MFD_CLOEXEC)) {
  std::array ends{-1, -1};
  if (file_ >= 0 && ::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0)
    keeper_ = ::fork();
  if (keeper_ == 0) keep_snapshot(work, file_, ends[1]);
  const int error = errno;
  socket_ = ends[0];
  ::close(ends[1]);
  if (keeper_ > 0) return;
  ::close(socket_);
  ::close(file_);
  refuse_snapshot(error);
}

Snapshot::~Snapshot() {
  ::shutdown(socket_, SHUT_RDWR);
  ::close(socket_);
  ::close(file_);
  ::waitpid(keeper_, nullptr, 0);
}

std::string Snapshot::call(std::string_view input) {
  const std::lock_guard lock(mutex_);
  char error = 0;
  if (!write_all(file_, input) || ::send(socket_, &error, 1, MSG_NOSIGNAL) != 1)
    refuse_snapshot(errno);
  if (read_some(socket_, &error, 1) != 1) refuse_snapshot(ESRCH);
  std::string output = take_content(file_);
  if (error != 0) refuse_snapshot(error);
  return output;
}

}  // namespace gossip
