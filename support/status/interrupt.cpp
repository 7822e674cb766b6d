#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <gossipref/support/interrupt.hpp>
#include <gossipref/support/status/activity.hpp>

namespace gossip {
namespace {

// A signal handler can reach nothing but globals.
std::array<std::atomic<const OnInterrupt*>, 4096> pending_clean_ups;
std::atomic<bool> is_ending = false;

void swap_clean_up(const OnInterrupt* from, const OnInterrupt* to) {
  for (auto& slot : pending_clean_ups) {
    const OnInterrupt* expected = from;
    if (slot.compare_exchange_strong(expected, to)) return;
  }
}

void end_on_signal(int signal) {
  is_ending = true;
  silence_heartbeat();
  for (const auto& slot : pending_clean_ups) {
    if (const OnInterrupt* clean_up = slot.load()) clean_up->run();
  }
  if (signal != SIGPIPE)
    say_activity(signal == SIGINT ? "interrupted while " : "terminated while ");
  std::signal(signal, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal);
  // The first process of a container is immune to the default action of every signal.
  ::_exit(128 + signal);
}

void handle(int signal) {
  struct sigaction action {};
  action.sa_handler = end_on_signal;
  sigfillset(&action.sa_mask);
  ::sigaction(signal, &action, nullptr);
}

}  // namespace

void clean_up_on_interrupt() {
  for (const int signal : {SIGINT, SIGTERM, SIGQUIT, SIGPIPE}) handle(signal);
  // One of these is ignored only on purpose, as under nohup. Batch systems warn with the last four.
  for (const int signal : {SIGHUP, SIGXCPU, SIGUSR1, SIGUSR2, SIGALRM}) {
    struct sigaction inherited {};
    if (::sigaction(signal, nullptr, &inherited) == 0 && inherited.sa_handler == SIG_DFL)
      handle(signal);
  }
  // A write past `ulimit -f` then fails with an error that can be reported.
  std::signal(SIGXFSZ, SIG_IGN);
  // If it is inherited as ignored, the system throws our children's exit codes away.
  if (const auto inherited = std::signal(SIGCHLD, SIG_DFL); inherited != SIG_IGN)
    std::signal(SIGCHLD, inherited);
}

OnInterrupt::OnInterrupt(std::string file_to_remove) : file_(std::move(file_to_remove)) {
  swap_clean_up(nullptr, this);
  if (is_ending) run();
}

OnInterrupt::OnInterrupt(pid_t group_to_kill) : group_(group_to_kill) {
  swap_clean_up(nullptr, this);
  if (is_ending) run();
}

// While one thread cleans up, no other may go on to take the killed child for a crashed one.
OnInterrupt::~OnInterrupt() {
  swap_clean_up(this, nullptr);
  while (is_ending) ::pause();
}

void OnInterrupt::run() const {
  if (!file_.empty()) ::unlink(file_.c_str());
  if (group_ > 0) ::kill(-group_, SIGKILL);
}

}  // namespace gossip
