// An engine of the paper's steps whose nodes live behind the wire.
#pragma once

#include <gossipref/arena/wire/remote_nodes.hpp>

namespace gossip::arena {

class SteppedNodes {
 public:
  // The scenario has only steps of the paper. It and the process must outlive this.
  SteppedNodes(const Scenario& scenario, NodeProcess& process);

  // Once, before the first step. Both throw NodeViolation.
  void start();
  // The next call overwrites the record.
  const StepRecord& advance();

  [[nodiscard]] const RemoteNodes& nodes() const { return nodes_; }
  NodeNotes take_notes() { return nodes_.take_notes(); }

 private:
  void ask(const std::function<void(NodeId, LineWriter&)>& write, bool is_last);

  const Scenario* scenario_;
  NodeProcess* process_;
  StepRecord record_;
  Switchboard board_;
  RemoteNodes nodes_;
};

}  // namespace gossip::arena
