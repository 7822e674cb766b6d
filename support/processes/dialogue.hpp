// Talks to another program. It is fed and drained at the same time, so that neither side can
// wait on the other.
#pragma once

#include <chrono>
#include <functional>
#include <gossipref/support/processes/child_process.hpp>
#include <gossipref/support/processes/error_log.hpp>

namespace gossip {

// This process's own, as NAME=VALUE.
std::vector<std::string> own_environment();

class Dialogue {
 public:
  using Seconds = std::chrono::duration<double>;

  // Both count from the last progress.
  struct Limits {
    Seconds time;
    std::uint64_t bytes;  // For each of its two streams.
  };
  enum class Turn { kWaiting, kProgress, kContent };
  enum class End {
    kContent,
    kExited,  // And both of its streams are drained.
    kTimedOut,
    kFloodedOutput,
    kFloodedErrors,
    kLeftChild,
  };

  // Is handed all of its standard error, as that comes.
  using Log = std::function<void(std::string_view)>;

  // Throws InputError if the command cannot be started.
  Dialogue(std::vector<std::string> command, std::vector<std::string> environment, Log log = {})
      : child_(std::move(command), std::move(environment)), log_(std::move(log)) {}

  // `listen` is called whenever something may have arrived or been sent.
  End hold(const Limits& limits, const std::function<Turn()>& listen);
  // Sends all of its input, and waits for its end.
  End hear_out(std::string input, const Limits& limits);

  // What is put here is sent, and what has arrived stays there until the caller takes it.
  std::string unsent;
  std::string output;
  // Its input is closed once all is sent.
  void end_input() { is_input_ended_ = true; }

  // "it timed out after 10 s, ...". Empty for kContent, and for an exit with any code.
  [[nodiscard]] std::optional<std::string> misconduct(End end, const Limits& limits) const;
  [[nodiscard]] const std::optional<ChildProcess::Ending>& ending() const { return ending_; }
  [[nodiscard]] bool has_read_anything() const { return sent_ > unread_in(child_.input); }
  // What it wrote to standard error since this was last called.
  std::string take_errors();
  [[nodiscard]] pid_t process() const { return child_.id(); }

 private:
  [[nodiscard]] bool is_talking() const;
  [[nodiscard]] static std::uint64_t unread_in(const Pipe& pipe);
  void exchange();
  void read_errors();
  void feed();

  ChildProcess child_;
  Log log_;
  std::optional<ChildProcess::Ending> ending_;
  ErrorLog errors_;
  bool is_input_ended_ = false;
  std::size_t fed_ = 0;  // Of `unsent`, which is cleared once all of it has gone.
  std::uint64_t sent_ = 0;
  std::uint64_t output_bytes_ = 0;
  std::uint64_t error_bytes_ = 0;
};

}  // namespace gossip
