// How the network reaches the nodes: in our process, or through pipes.
#pragma once

#include <gossipref/arena/program.hpp>
#include <gossipref/arena/remarks.hpp>
#include <gossipref/arena/switchboard.hpp>

namespace gossip::arena {

// A program has broken the wire, or has said what no message can hold. The run cannot go on.
struct NodeViolation : std::exception {
  explicit NodeViolation(Violation found, bool slow = false)
      : violation(std::move(found)), is_slow(slow) {}

  Violation violation;
  bool is_slow;  // To repeat.
};

class Transport {
 public:
  virtual ~Transport() = default;
  // Has each of the board's listeners start, or hear the last round, and gives the board its
  // move. Throws NodeViolation.
  virtual void ask(Switchboard& board) = 0;
  // The same, once `judge` has passed that round. With threads it may do both at once.
  virtual void ask_after(const std::function<bool()>& judge, Switchboard& board) {
    if (judge()) ask(board);
  }
  // Ends the nodes, and adds to the violations what only then shows.
  virtual Remarks finish(const Switchboard& board, std::vector<Violation>& violations) = 0;

  // Those that came with the actions since this was last called.
  virtual NodeNotes take_notes() { return {}; }
  // Whether reports and traces give the nodes' IDs.
  [[nodiscard]] virtual bool is_somebodys() const { return true; }
};

// Of our own nodes.
std::unique_ptr<Transport> in_process_transport(std::uint64_t n, NodeClass nodes);
std::unique_ptr<Transport> class_transport(const Scenario& scenario, UsersClass users,
                                           bool keeps_notes);
// The transport throws InputError if the program cannot be started, or not often enough.
std::unique_ptr<Transport> pipe_transport(const Scenario& scenario, const Hosting& hosting,
                                          const AddressBook& book, ExternalProgram program);

}  // namespace gossip::arena
