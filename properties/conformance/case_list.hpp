// All the cases of one run, generated ones and edges, each made only when it is wanted.
#pragma once

#include <gossipref/properties/conformance/cases.hpp>
#include <gossipref/properties/edges/edge.hpp>

namespace gossip {

class CaseList {
 public:
  // `count` cases from the opening case on, of which at most two fifths are edges. With `max_n`
  // none is larger, and those of that size come on top. `steps` must not be empty.
  CaseList(Seed seed, std::uint64_t count, StepSet steps, Mode mode = Mode::kExact,
           std::optional<std::uint64_t> max_n = {}, bool is_for_nodes = false);

  [[nodiscard]] std::uint64_t size() const { return generated_ + early_.size() + late_.size(); }
  // From 1. Several threads may ask at once.
  [[nodiscard]] Case at(std::uint64_t number) const;
  [[nodiscard]] bool is_edge(std::uint64_t number) const { return edge_at(number) != nullptr; }

 private:
  [[nodiscard]] const edges::Edge* edge_at(std::uint64_t number) const;

  Seed seed_;
  StepSet steps_;
  std::uint64_t most_nodes_;
  std::uint64_t generated_ = 0;  // The opening case included.
  edges::Edges early_;           // Small starts, which follow the opening case.
  edges::Edges late_;
};

}  // namespace gossip
