#include <algorithm>
#include <gossipref/properties/edges/edge.hpp>

namespace gossip::edges {
namespace {

// So that a case stays the same whichever others are listed beside it.
std::uint32_t purpose_of(const Edge& edge) {
  auto hash = static_cast<std::uint32_t>(edge.n);
  for (const char letter : edge.what) hash = 31 * hash + static_cast<unsigned char>(letter);
  return hash;
}

}  // namespace

bool Edge::keeps_to(const StepSet& allowed) const { return only(steps, allowed) == steps; }

Scenario Edge::scenario(Seed seed) const {
  Dice dice(seed, purpose_of(*this));
  Scenario made{.n = n, .seed = Seed{dice.any()}};
  for (const Step& step : steps) made.steps.push_back({step});
  set_up(made, dice);
  return made;
}

Edges default_edges(const StepSet& steps, std::uint64_t most_nodes, bool is_for_nodes) {
  Edges edges;
  const auto add = [&](const Edges& family, std::uint64_t most) {
    std::copy_if(family.begin(), family.end(), std::back_inserter(edges), [&](const Edge& edge) {
      return edge.n <= most && (!is_for_nodes || edge.steps.size() <= two_to(12)) &&
             edge.keeps_to(steps);
    });
  };
  const std::uint64_t of_networks = is_for_nodes ? std::min(most_nodes, two_to(12)) : most_nodes;
  for (const Edges& family : {start_edges(), draw_edges()}) add(family, of_networks);
  for (const Edges& family :
       {count_edges(), split_edges(), growth_edges(), inbox_edges(), hub_edges()})
    add(family, most_nodes);
  const auto work = [](const Edge& edge) { return edge.n * (edge.steps.size() + 1); };
  // A node has no cache of the whole network, and each of its steps costs a line on the wire.
  Edges all_walks = walks(steps);
  if (is_for_nodes) std::erase_if(all_walks, [&](const Edge& edge) { return work(edge) > 1000; });
  for (const Edges& family :
       {crowd_edges(steps), length_edges(steps), minority_edges(steps), all_walks})
    add(family, of_networks);
  std::stable_sort(edges.begin(), edges.end(),
                   [&](const Edge& left, const Edge& right) { return work(left) < work(right); });
  return edges;
}

Steps only(Steps steps, const StepSet& allowed) {
  std::erase_if(steps, [&](const Step& step) { return !allowed.contains(name_of(step)); });
  return steps;
}

Steps repeated(const Steps& steps, std::uint64_t times) {
  Steps all;
  for (std::uint64_t time = 0; time < times; ++time) all = joined(std::move(all), steps);
  return all;
}

Steps joined(Steps first, const Steps& then) {
  first.insert(first.end(), then.begin(), then.end());
  return first;
}

}  // namespace gossip::edges
