// Tuned code has paths of its own for when nearly all nodes are alike. Left to chance, the few
// others would hardly ever meet there, so half of all calls go to them.
#include <gossipref/properties/edges/starts.hpp>
#include <span>

namespace gossip::edges {
namespace {

constexpr std::uint64_t kNodes = 2053;
constexpr std::uint64_t kFew = kNodes / 24;

// Each pick goes to one of the active leaders, so most are on offer.
void spell_chance(Scenario& scenario, std::span<const NodeId> few, Dice& dice) {
  constexpr std::size_t kActiveClusters = 3;
  Round round = 1;
  for (const PlannedStep& planned : scenario.steps) {
    for (const NodeId node : AllNodes{kNodes}) {
      const NodeId one_of_few = dice.one_of(few);
      const NodeId any = dice.other_than(node, kNodes);
      scenario.contacts[round].push_back(one_of_few != node && dice.one_in(2) ? one_of_few : any);
    }
    for (const Round end = round + rounds_of(planned.step); round < end; ++round) {
      for (const NodeId node : few)
        scenario.prefers[{round, node}] = scenario.clusters[dice.below(kActiveClusters)].leader;
    }
  }
}

// One side is informed and in three active clusters. The other is in small inactive ones, or none.
void set_up_sides(Scenario& scenario, Dice& dice, bool are_few_ahead) {
  const std::vector<NodeId> all = distinct_nodes(kNodes, kNodes, dice);
  const std::span few = std::span(all).first(kFew);
  const std::span many = std::span(all).subspan(kFew);
  const auto cluster = [&](std::span<const NodeId> nodes, std::size_t size, bool active) {
    for (; nodes.size() >= size; nodes = nodes.subspan(size)) {
      const std::span followers = nodes.first(size).subspan(1);
      scenario.clusters.push_back({nodes.front(), {followers.begin(), followers.end()}, active});
    }
  };
  const std::span ahead = are_few_ahead ? few : many;
  const std::span behind = are_few_ahead ? many : few;
  scenario.sources.emplace(ahead.begin(), ahead.end());
  cluster(ahead, ahead.size() / 3, true);
  cluster(behind.first(behind.size() / 2), 3, false);
  spell_chance(scenario, few, dice);
}

}  // namespace

Edges minority_edges(const StepSet& steps) {
  const Steps calling = only({step::PullRumor{}, step::Absorb{step::Absorb::Choice::kRandom},
                              step::Pull{}, step::PushRumor{}, step::Recruit{}, step::MergeDown{}},
                             steps);
  if (calling.empty()) return {};
  return {{"a few stragglers", kNodes, calling,
           [](Scenario& scenario, Dice& dice) { set_up_sides(scenario, dice, false); }},
          {"a few pioneers", kNodes, calling,
           [](Scenario& scenario, Dice& dice) { set_up_sides(scenario, dice, true); }}};
}

}  // namespace gossip::edges
