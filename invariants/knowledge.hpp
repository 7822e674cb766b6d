// Direct addressing: what each node has learned, from the messages that reached it and nothing
// else.
#pragma once

#include <gossipref/invariants/transition.hpp>

namespace gossip {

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
  friend class Judge;

  // The two halves of check() for the calls of one round.
  void check_calls(std::span<const Call> calls, Findings& findings) const;
  void learn_from(std::span<const Call> calls);

  struct Learned;
  PerNode<Learned> learned_;
  PerNode<bool> has_rumor_;
};

}  // namespace gossip
