// One running copy of a node program: a line in, a line out.
#pragma once

#include <gossipref/arena/program.hpp>
#include <gossipref/support/processes/dialogue.hpp>

namespace gossip::arena {

// The process is of no more use after one of these.
struct WireError {
  std::string cause;
  std::size_t answered = 0;  // Of the lines of that exchange.
  bool is_slow = false;      // To repeat.
  bool is_surplus = false;   // It wrote too many lines, so its answers may have been misread.
};

class NodeProcess {
 public:
  // Adds line `position` to the text.
  using Write = std::function<void(std::size_t position, std::string& out)>;
  // May throw InputError, for an answer that is malformed.
  using Read = std::function<void(std::size_t position, std::string_view answer)>;

  // Throws InputError if it cannot be started.
  explicit NodeProcess(const ExternalProgram& program, Dialogue::Log log = {});

  [[nodiscard]] std::optional<WireError> exchange(std::size_t lines, const Write& write,
                                                  const Read& read);
  // Closes its input, and sees what it does then. One that goes on waiting is only killed.
  [[nodiscard]] std::optional<WireError> finish();
  [[nodiscard]] bool has_ended() const { return dialogue_.ending().has_value(); }

  std::string take_errors() { return dialogue_.take_errors(); }
  [[nodiscard]] pid_t id() const { return dialogue_.process(); }

  Dialogue::Seconds timeout;

 private:
  // Calls `take` with each whole line that has arrived and is not blank, while it returns true.
  void take_lines(const std::function<bool(std::string_view)>& take);
  [[nodiscard]] std::string why_it_fell_short(Dialogue::End end, std::size_t answered,
                                              std::size_t lines) const;

  Dialogue dialogue_;
  std::size_t most_unanswered_;
  std::size_t searched_ = 0;  // So much of the output has no line end.
  bool was_asked_ = false;
};

}  // namespace gossip::arena
