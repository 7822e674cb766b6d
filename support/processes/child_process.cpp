#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/processes/child_process.hpp>
#include <gossipref/support/processes/start_failure.hpp>
#include <system_error>

namespace gossip {
namespace {

std::vector<char*> null_terminated(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  for (std::size_t position = 0; position < texts.size(); ++position)
    pointers[position] = texts[position].data();
  return pointers;
}

}  // namespace

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  read_end = OwnedDescriptor(ends[0]);
  write_end = OwnedDescriptor(ends[1]);
}

ChildProcess::ChildProcess(std::vector<std::string> command, std::vector<std::string> environment) {
  if (command.empty()) throw InputError("there is no command to run; give it after --");
  const std::vector<char*> words = null_terminated(command);
  const std::vector<char*> variables = null_terminated(environment);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input.read_end.number(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output.write_end.number(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors.write_end.number(), STDERR_FILENO);

  // An interrupt between the start and the note of the group would leave the child running.
  sigset_t all;
  sigset_t usual;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &usual);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  posix_spawnattr_setsigmask(&attributes, &usual);
  posix_spawnattr_setsigdefault(&attributes, &all);
  const int error = posix_spawnp(&id_, command.front().c_str(), &actions, &attributes, words.data(),
                                 variables.data());
  if (error == 0) clean_up_.emplace(id_);
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);

  if (error != 0) fail_to_start(command.front(), error);
  program_ = command.front();
  output.write_end = {};
  errors.write_end = {};
  ::fcntl(input.write_end.number(), F_SETFL, O_NONBLOCK);
}

// The child is reaped last, so that its ID cannot have gone to another group by the time of the
// kill. Where we are the first process of a container, its orphans become ours too.
ChildProcess::~ChildProcess() {
  ::kill(-id_, SIGKILL);
  ::kill(id_, SIGKILL);
  clean_up_.reset();
  while (::waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
  }
  while (::getpid() == 1 && (::waitpid(-id_, nullptr, 0) > 0 || errno == EINTR)) {
  }
}

std::optional<ChildProcess::Ending> ChildProcess::ending() const {
  siginfo_t information{};
  if (::waitid(P_PID, static_cast<id_t>(id_), &information, WEXITED | WNOHANG | WNOWAIT) != 0) {
    throw InputError(
        fmt::format("cannot learn how a child process ended: {}; SIGCHLD must not be "
                    "ignored",
                    std::strerror(errno)));
  }
  if (information.si_pid == 0) return std::nullopt;
  const Ending ending{information.si_code != CLD_EXITED, information.si_status};
  // These are how env says that it could not start an interpreter.
  if (!ending.by_signal && (ending.number == 126 || ending.number == 127))
    require_interpreter(program_);
  return ending;
}

std::string ChildProcess::Ending::words() const {
  return by_signal ? fmt::format("it crashed, with signal {} ({})", number, ::strsignal(number))
                   : fmt::format("it exited with code {}", number);
}

}  // namespace gossip
