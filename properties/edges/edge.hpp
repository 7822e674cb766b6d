// Cases made to cross a width, a capacity or a rounding, so that crossing it changes the result.
// docs/conformance.md lists the quantities.
#pragma once

#include <functional>
#include <gossipref/properties/edges/dice.hpp>
#include <gossipref/properties/step_set.hpp>

namespace gossip::edges {

using Steps = std::vector<Step>;
// Fills in the start and the chance. It may change the seed and the steps' parameters.
using SetUp = std::function<void(Scenario&, Dice&)>;

// Cheap to list. The scenario, which may be large, is made only when it is wanted.
struct Edge {
  std::string what;
  std::uint64_t n;
  Steps steps;
  SetUp set_up = [](Scenario& /*scenario*/, Dice& /*dice*/) {};
  bool is_about_own_luck = false;  // It says nothing of a candidate with its own coins and picks.

  [[nodiscard]] Scenario scenario(Seed seed) const;
};

using Edges = std::vector<Edge>;

// Those that keep to `steps` and to `most_nodes`, the least work first. Where we are the network,
// none is very long, and the large ones are those that put much through one node.
Edges default_edges(const StepSet& steps, std::uint64_t most_nodes, bool is_for_nodes = false);
// Cases of exactly n nodes, and a few on the way there.
Edges edges_at_scale(const StepSet& steps, std::uint64_t n);

// One list for each family. Those that are given steps make do with them.
Edges count_edges();
Edges crowd_edges(const StepSet& steps);
Edges draw_edges();
Edges fairness_edges();  // Only for a candidate whose coins and picks are its own.
Edges growth_edges();
Edges hub_edges();
Edges inbox_edges();
Edges length_edges(const StepSet& steps);
Edges minority_edges(const StepSet& steps);
Edges split_edges();
Edges start_edges();
Edges walks(const StepSet& steps);

Steps only(Steps steps, const StepSet& allowed);
Steps repeated(const Steps& steps, std::uint64_t times);
Steps joined(Steps first, const Steps& then);

constexpr std::uint64_t two_to(unsigned power) { return std::uint64_t{1} << power; }

}  // namespace gossip::edges
