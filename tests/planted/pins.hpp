// The default case that shows each bug of tuned code. The search for them is slow, so pins.tsv
// keeps its result, and whoever uses a pin checks that it still shows the bug.
#pragma once

#include <gossipref/properties/edges/edge.hpp>
#include <planted/catalogue.hpp>

namespace gossip {

enum class Showing {
  kInStates,         // A candidate that records no calls has it caught too.
  kToSpecification,  // In calls, states or costs, on a case that the specification has time for.
};

inline constexpr const char* kHowToPin = "build/planted_bug --pins > tests/planted/pins.tsv";

// For the seed 1. Empty if none shows it.
std::optional<edges::Edge> first_to_show(const TuningBug& bug, const edges::Edges& edges,
                                         Showing showing);

// Those of `edges` to which the bug is pinned.
edges::Edges pinned_for(const TuningBug& bug, const edges::Edges& edges, Showing showing);

// What pins.tsv should hold.
std::string search_for_pins();

}  // namespace gossip
