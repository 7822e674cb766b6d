// Direct addressing: what each node has learned, from the messages that reached it and nothing
// else.
#pragma once

#include <gossipref/invariants/transition.hpp>
#include <memory>

namespace gossip {

class NodeSet;

class Knowledge {
 public:
  // At the start a node knows itself and its leader.
  explicit Knowledge(const States& initial);
  Knowledge(Knowledge&& other) noexcept;
  ~Knowledge();

  // Checks the step against what was known in each of its rounds, and learns from it.
  void check(const Transition& transition, Findings& findings);

  // Ascending. May leave out the node's own ID.
  [[nodiscard]] std::vector<NodeId> learned_by(NodeId node) const;
  [[nodiscard]] bool knows(NodeId node, NodeId id) const;

 private:
  friend class RoundJudge;

  explicit Knowledge(const NodeSet& informed);
  // The parts of check(). What is noted is not known before the round's end, when it is learned.
  void check_calls(std::span<const Call> calls, Findings& findings) const;
  void note(std::span<const Call> calls);
  void learn();
  [[nodiscard]] const NodeSet& told() const;  // The rumor, at any time.

  struct Memory;
  std::unique_ptr<Memory> memory_;
};

}  // namespace gossip
