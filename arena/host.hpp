// Where the nodes of a match live.
#pragma once

#include <gossipref/arena/entrant.hpp>
#include <gossipref/arena/switchboard.hpp>

namespace gossip::arena {

// A program has broken the wire, or has said what no message can hold. The run cannot go on.
struct NodeFault : std::exception {
  explicit NodeFault(Violation found, bool slow = false)
      : violation(std::move(found)), is_slow(slow) {}

  Violation violation;
  bool is_slow;  // To repeat.
};

class Host {
 public:
  virtual ~Host() = default;
  // Has each of the board's listeners start, or hear the last round, and gives the board its
  // action. Throws NodeFault.
  virtual void ask(Switchboard& board) = 0;
  // Ends the nodes, and adds to the violations what only then shows.
  virtual Remarks finish(std::vector<Violation>& violations) = 0;
};

std::unique_ptr<Host> local_host(std::uint64_t n, NodeMaker make);

// The host throws InputError if the program cannot be started, or not often enough.
std::unique_ptr<Host> piped_host(const Scenario& scenario, const Hosting& hosting, Program program);

}  // namespace gossip::arena
