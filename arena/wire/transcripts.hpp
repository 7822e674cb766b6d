// What a sample of nodes was sent, and what they answered.
#pragma once

#include <gossipref/reference/scenario.hpp>
#include <span>
#include <string>
#include <unordered_map>

namespace gossip::arena {

struct Turn {
  Round round = 0;   // That of the action which the answer gives.
  std::string line;  // With its line end.
  std::string answer{};
};
using Transcript = std::vector<Turn>;

class Transcripts {
 public:
  Transcripts() = default;
  // At most `most` live nodes: up to half of them from `preferred`, and the others at random.
  Transcripts(const Scenario& scenario, std::size_t most, std::span<const NodeId> preferred);

  // The preferred ones first.
  [[nodiscard]] const std::vector<NodeId>& nodes() const { return nodes_; }
  // Quick, and true also of a node that the sample has lost since.
  [[nodiscard]] bool has(NodeId node) const { return was_chosen_[node]; }
  // Null for a node that is not in the sample.
  [[nodiscard]] const Transcript* of(NodeId node) const;
  // All that those of the nodes which are in the sample were sent, one after the other.
  [[nodiscard]] std::string lines_to(const std::vector<NodeId>& nodes) const;

  // Where the texts grow too long, the sample shrinks.
  void add_line(NodeId node, Round round, std::string_view line);
  void add_answer(NodeId node, std::string_view answer);

 private:
  PerNode<bool> was_chosen_;  // Spares most lines a search.
  std::vector<NodeId> nodes_;
  std::unordered_map<NodeId, Transcript> transcripts_;
  std::size_t bytes_ = 0;
};

}  // namespace gossip::arena
