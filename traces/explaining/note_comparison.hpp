// What the nodes' own notes add to a comparison of two runs. Notes are never a difference.
#pragma once

#include <array>
#include <gossipref/traces/run.hpp>

namespace gossip {

class NoteComparison {
 public:
  // Both runs must be fresh, and outlive this.
  NoteComparison(const Run& left, const Run& right, std::array<std::string, 2> names);

  // Call after each step in which both agree.
  void observe();
  // Whole lines: that node's latest notes on each side, and the first place where the two sides
  // gave other notes.
  [[nodiscard]] std::string text(NodeId node) const;

 private:
  [[nodiscard]] std::string line_on(std::size_t side, StepNumber step, const NodeNote& note) const;

  std::array<const Run*, 2> runs_;
  std::array<std::string, 2> names_;
  std::array<std::map<NodeId, std::pair<StepNumber, NodeNote>>, 2> latest_;
  std::string first_mismatch_;
};

}  // namespace gossip
