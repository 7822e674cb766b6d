#include <fmt/format.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <gossipref/properties/conformance/question.hpp>
#include <gossipref/properties/conformance/weight.hpp>
#include <gossipref/support/awake_timer.hpp>
#include <gossipref/support/child_process.hpp>
#include <gossipref/support/error_log.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/traces/scenario_file.hpp>

namespace gossip {
namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

// How long a child of the candidate, such as a filter in a pipeline, may go on writing after it.
constexpr std::chrono::seconds kGrace{2};

// Feeds and drains the child at the same time, so that neither side can wait on the other.
class Conversation {
 public:
  Conversation(ChildProcess& child, std::string scenario, std::size_t most_bytes)
      : child_(child), scenario_(std::move(scenario)), most_bytes_(most_bytes) {}

  Answer hold(Seconds timeout) {
    AwakeTimer timer;
    Seconds deadline = timeout;
    std::optional<ChildProcess::Ending> ending;
    while (!answer_.misconduct && (!ending || is_talking())) {
      exchange();
      if (!ending && (ending = child_.ending())) deadline = timer.elapsed() + kGrace;
      if (timer.elapsed() < deadline || (ending && !is_talking())) continue;
      answer_.is_slow_to_repeat = true;
      answer_.misconduct = ending
                               ? "it exited, but left a child process holding its output pipe open"
                               : fmt::format(
                                     "it timed out after {:g} s, and was killed; if it is only "
                                     "slow, raise --timeout",
                                     timeout.count());
    }
    if (ending && ending->by_signal) {
      answer_.misconduct = ending->words();
    } else if (ending) {
      answer_.exit_code = ending->number;
    }
    int unread = 0;
    ::ioctl(child_.input[Pipe::kRead], FIONREAD, &unread);
    answer_.read_its_input = written_ > static_cast<std::size_t>(unread);
    answer_.errors = errors_.text();
    return std::move(answer_);
  }

 private:
  [[nodiscard]] bool is_talking() const {
    return child_.output[Pipe::kRead] >= 0 || child_.errors[Pipe::kRead] >= 0;
  }

  void exchange() {
    std::array<pollfd, 3> watched{{{child_.input[Pipe::kWrite], POLLOUT, 0},
                                   {child_.output[Pipe::kRead], POLLIN, 0},
                                   {child_.errors[Pipe::kRead], POLLIN, 0}}};
    const int milliseconds = is_talking() ? static_cast<int>(AwakeTimer::kTick.count()) : 1;
    if (::poll(watched.data(), watched.size(), milliseconds) <= 0) return;
    if (watched[0].revents != 0) feed();
    if (watched[1].revents != 0) answer_.trace += drain(child_.output);
    if (watched[2].revents != 0) errors_.add(drain(child_.errors));
    watch_for_flood(answer_.trace.size(), "standard output");
    watch_for_flood(errors_.bytes_seen(), "standard error");
  }

  void feed() {
    const ssize_t count = ::write(child_.input[Pipe::kWrite], scenario_.data() + written_,
                                  scenario_.size() - written_);
    if (count > 0) written_ += static_cast<std::size_t>(count);
    if (written_ == scenario_.size()) child_.input.close(Pipe::kWrite);
  }

  std::string_view drain(Pipe& pipe) {
    const ssize_t count = ::read(pipe[Pipe::kRead], piece_.data(), piece_.size());
    if (count == 0) pipe.close(Pipe::kRead);
    return {piece_.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
  }

  void watch_for_flood(std::uint64_t bytes, const char* stream) {
    if (bytes <= most_bytes_) return;
    answer_.misconduct = fmt::format("it flooded its {} with more than {}, and was killed", stream,
                                     spell_bytes(most_bytes_));
    answer_.is_slow_to_repeat = true;
  }

  ChildProcess& child_;
  std::string scenario_;
  std::size_t most_bytes_;
  std::size_t written_ = 0;
  ErrorLog errors_;
  std::vector<char> piece_ = std::vector<char>(std::size_t{1} << 16U);
  Answer answer_;
};

std::vector<std::string> environment_for(const Terms& terms) {
  const std::string assignment = std::string(kLevelVariable) + "=";
  std::vector<std::string> environment;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    if (!std::string_view(*entry).starts_with(assignment)) environment.emplace_back(*entry);
  }
  if (terms.invites_steps) environment.push_back(assignment + std::string(name_of(Level::kSteps)));
  return environment;
}

struct CommandCandidate {
  std::vector<std::string> command;
  Seconds timeout;

  Answer operator()(const Scenario& scenario, std::size_t most_bytes,
                    const Terms& terms = {}) const {
    // Well within what the clock can count.
    constexpr Seconds kLongest{1e9};
    Seconds allowed = std::min(kLongest, timeout * terms.slowdown * Weight(scenario).time_factor());
    std::string input = write_scenario(scenario);
    ChildProcess child(command, environment_for(terms));
    if (terms.deadline) allowed = std::min<Seconds>(allowed, *terms.deadline - Clock::now());
    return Conversation(child, std::move(input), most_bytes).hold(allowed);
  }
};

}  // namespace

Candidate command_candidate(std::vector<std::string> command, std::chrono::milliseconds timeout) {
  return CommandCandidate{std::move(command), timeout};
}

Answer ask(const Candidate& candidate, const Scenario& scenario, const Terms& terms) {
  const std::size_t most_bytes = Weight(scenario).most_bytes();
  const auto* command = candidate.target<CommandCandidate>();
  return command != nullptr ? (*command)(scenario, most_bytes, terms)
                            : candidate(scenario, most_bytes);
}

}  // namespace gossip
