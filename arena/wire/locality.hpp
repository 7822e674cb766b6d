// Whether a node's answers depend on anything but its own lines.
#pragma once

#include <gossipref/arena/wire/remote_nodes.hpp>

namespace gossip::arena {

struct LocalityFinding {
  std::optional<Violation> violation{};
  // If it does not, its other answers prove nothing, and there is no violation.
  bool repeats_itself = true;
  std::string errors{};   // The standard error of the lone run that shows the violation.
  std::size_t alone = 0;  // How many nodes were run in a process of their own.
};

struct LocalityTest {
  const ExternalProgram& program;
  const RemoteNodes& run;
  // The same run in a new process; nothing if that breaks down.
  std::function<std::optional<Transcripts>()> run_again;
  // Is given the whole sample, one node after the other. That is cheap, and finds the nodes that
  // are worth a process of their own. It may be kept from test to test, and is started if need be.
  std::optional<NodeProcess>& screener;
  std::size_t always_alone;  // So many get a process even if the screener suspects nothing.
  // A node cannot look at those that come after it, so either order shows what the other may hide.
  bool screens_backwards = true;
};

LocalityFinding test_locality(const LocalityTest& test);

}  // namespace gossip::arena
