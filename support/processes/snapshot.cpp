#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>
#include <gossipref/support/files/descriptors.hpp>
#include <gossipref/support/processes/snapshot.hpp>
#include <system_error>
#include <vector>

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

// Opening a file to write then fails. Where the system has no such filters, it does not.
void forbid_writing_files() {
  // The C library opens every file with openat(), whose third argument has the flags.
  std::array<sock_filter, 6> filter{
      {BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
       BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_openat, 0, 3),
       BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args[2])),
       BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, O_WRONLY | O_RDWR | O_CREAT | O_TRUNC, 0, 1),
       BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EROFS),
       BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)}};
  const sock_fprog program{filter.size(), filter.data()};
  ::prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
  ::prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program);
}

// The other descriptors keep their numbers, so that what is written to them reaches no new file.
void cut_off_all_but(int file, int socket) {
  std::vector<int> open{STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO};
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc/self/fd", ignored))
    open.push_back(std::stoi(entry.path().filename()));
  const int nothing = ::open("/dev/null", O_RDWR);
  for (const int descriptor : open) {
    if (nothing >= 0 && descriptor != file && descriptor != socket) ::dup2(nothing, descriptor);
  }
}

// It changes nothing in its memory, and ends when the socket does.
[[noreturn]] void keep_snapshot(const Snapshot::Work& work, int file, int socket) try {
  cut_off_all_but(file, socket);
  forbid_writing_files();
  for (int signal = 1; signal < NSIG; ++signal) std::signal(signal, SIG_DFL);
  for (char byte = 0; read_some(socket, &byte, 1) == 1;) {
    const pid_t copy = ::fork();
    if (copy == 0) {
      ::alarm(Snapshot::kMostSeconds);
      work(take_content(file), [&](std::string_view text) { std::ignore = write_all(file, text); });
      ::_exit(0);
    }
    byte = static_cast<char>(copy < 0 ? errno : 0);
    if (copy > 0) ::waitpid(copy, nullptr, 0);
    ::send(socket, &byte, 1, MSG_NOSIGNAL);
  }
  ::_exit(0);
} catch (...) {
  ::_exit(1);  // A copy must never get back to its owner's code.
}

}  // namespace

Snapshot::Snapshot(const Work& work)
    : owner_(::getpid()), file_(::memfd_create("snapshot", MFD_CLOEXEC)) {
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
  if (::getpid() != owner_) return;  // A forked child of the owner is on its way out.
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
