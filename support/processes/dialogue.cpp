#include <fmt/format.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/processes/dialogue.hpp>
#include <gossipref/support/processes/process_limits.hpp>
#include <utility>

namespace gossip {
namespace {

// How long a child of the program, such as a filter in a pipeline, may go on writing after it.
constexpr std::chrono::seconds kGrace{2};

// Time for a time-out, which must not run while we are stopped by Ctrl-Z or our container is
// paused. No clock of the system leaves such a pause out, so whoever waits reads this one at least
// every kTick, and a much longer gap between two readings is taken for a pause.
class AwakeTimer {
 public:
  using Seconds = Dialogue::Seconds;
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

// Valid until this thread's next call.
std::string_view drain(Pipe& pipe) {
  thread_local std::vector<char> piece(std::size_t{1} << 16U);
  const ssize_t count = ::read(pipe.read_end.number(), piece.data(), piece.size());
  if (count == 0) pipe.read_end = {};
  return {piece.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
}

}  // namespace

std::vector<std::string> own_environment() {
  std::vector<std::string> environment;
  for (char** entry = environ; *entry != nullptr; ++entry) environment.emplace_back(*entry);
  return environment;
}

Dialogue::End Dialogue::hold(const Limits& limits, const std::function<Turn()>& listen) {
  AwakeTimer timer;
  Seconds deadline = ending_ ? kGrace : limits.time;
  Seconds next_look = AwakeTimer::kTick;
  output_bytes_ = error_bytes_ = 0;
  for (;; exchange()) {
    const Turn turn = listen();
    if (turn == Turn::kContent) return End::kContent;
    const Seconds now = timer.elapsed();
    if (turn == Turn::kProgress) {
      output_bytes_ = error_bytes_ = 0;
      if (!ending_) deadline = now + limits.time;
    }
    if (!ending_ && (!is_talking() || now >= std::min(next_look, deadline))) {
      next_look = now + AwakeTimer::kTick;
      ending_ = child_.ending();
      if (ending_) deadline = now + kGrace;
    }
    if (output_bytes_ > limits.bytes) return End::kFloodedOutput;
    if (error_bytes_ > limits.bytes) return End::kFloodedErrors;
    if (ending_ && !is_talking()) return End::kExited;
    if (now >= deadline) return ending_ ? End::kLeftChild : End::kTimedOut;
  }
}

Dialogue::End Dialogue::hear_out(std::string input, const Limits& limits) {
  unsent = std::move(input);
  end_input();
  return hold(limits, [] { return Turn::kWaiting; });
}

std::optional<std::string> Dialogue::misconduct(End end, const Limits& limits) const {
  if (end == End::kContent) return std::nullopt;
  if (end == End::kTimedOut || (ending_ && ending_->by_signal)) rule_out_limit_on_processes();
  if (ending_ && ending_->by_signal) return ending_->words();
  if (end == End::kExited) return std::nullopt;
  if (end == End::kLeftChild)
    return "it exited, but left a child process holding its output pipe open";
  if (end == End::kTimedOut) {
    return fmt::format(
        "it timed out after {:g} s, and was killed; if it is only slow, raise --timeout",
        limits.time.count());
  }
  return fmt::format("it flooded its standard {} with more than {}, and was killed",
                     end == End::kFloodedOutput ? "output" : "error", spell_bytes(limits.bytes));
}

bool Dialogue::is_talking() const {
  return child_.output.read_end.is_open() || child_.errors.read_end.is_open();
}

std::string Dialogue::take_errors() {
  for (const std::uint64_t all = error_bytes_ + unread_in(child_.errors); error_bytes_ < all;)
    read_errors();
  return std::exchange(errors_, {}).text();
}

std::uint64_t Dialogue::unread_in(const Pipe& pipe) {
  int bytes = 0;
  ::ioctl(pipe.read_end.number(), FIONREAD, &bytes);
  return static_cast<std::uint64_t>(bytes);
}

void Dialogue::exchange() {
  if (unsent.empty() && is_input_ended_) child_.input.write_end = {};
  std::array<pollfd, 3> watched{
      {{unsent.empty() ? -1 : child_.input.write_end.number(), POLLOUT, 0},
       {child_.output.read_end.number(), POLLIN, 0},
       {child_.errors.read_end.number(), POLLIN, 0}}};
  const int milliseconds = is_talking() ? static_cast<int>(AwakeTimer::kTick.count()) : 1;
  if (::poll(watched.data(), watched.size(), milliseconds) <= 0) return;
  if (watched[0].revents != 0) feed();
  if (watched[1].revents != 0) {
    const std::string_view piece = drain(child_.output);
    output += piece;
    output_bytes_ += piece.size();
  }
  if (watched[2].revents != 0) read_errors();
}

void Dialogue::read_errors() {
  const std::string_view piece = drain(child_.errors);
  errors_.add(piece);
  error_bytes_ += piece.size();
  if (log_) log_(piece);
}

void Dialogue::feed() {
  const ssize_t count =
      ::write(child_.input.write_end.number(), unsent.data() + fed_, unsent.size() - fed_);
  if (count <= 0) return;
  fed_ += static_cast<std::size_t>(count);
  sent_ += static_cast<std::uint64_t>(count);
  if (fed_ < unsent.size()) return;
  unsent.clear();
  fed_ = 0;
}

}  // namespace gossip
