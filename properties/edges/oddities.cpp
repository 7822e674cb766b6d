// Legal things that few scenarios have. A bug may need two of them at once, so they are mixed.
#include <algorithm>
#include <array>
#include <gossipref/invariants/steps/lookups.hpp>
#include <gossipref/properties/edges/starts.hpp>

namespace gossip::edges {
namespace {

NodeId any_node(const Scenario& scenario, Dice& dice) { return node_at(dice.below(scenario.n)); }

void repeat_some(std::vector<NodeId>& nodes, Dice& dice) {
  for (std::uint64_t more = nodes.empty() ? 0 : dice.between(1, 3); more > 0; --more)
    nodes.push_back(dice.one_of(nodes));
}

void list_a_failed_node(const Scenario& scenario, std::vector<NodeId>& nodes, Dice& dice) {
  const std::vector<NodeId> failed = nodes_with(initial_states(scenario), &State::failed);
  if (!failed.empty()) nodes.push_back(dice.one_of(failed));
}

void fail_a_source(Scenario& scenario, Dice& dice) {
  if (scenario.sources) list_a_failed_node(scenario, *scenario.sources, dice);
}

void flag_failed_nodes(Scenario& scenario, Dice& dice) {
  list_a_failed_node(scenario, scenario.joined, dice);
  list_a_failed_node(scenario, scenario.pushed, dice);
}

void repeat_failures(Scenario& scenario, Dice& dice) { repeat_some(scenario.failed, dice); }

void repeat_sources(Scenario& scenario, Dice& dice) {
  if (scenario.sources) repeat_some(*scenario.sources, dice);
}

void repeat_flags(Scenario& scenario, Dice& dice) {
  repeat_some(scenario.joined, dice);
  repeat_some(scenario.pushed, dice);
}

void shuffle_lists(Scenario& scenario, Dice& dice) {
  for (auto* nodes : {&scenario.failed, &scenario.joined, &scenario.pushed}) dice.shuffle(*nodes);
  if (scenario.sources) dice.shuffle(*scenario.sources);
  for (Cluster& cluster : scenario.clusters) dice.shuffle(cluster.followers);
  dice.shuffle(scenario.clusters);
}

void expand_fractions(Scenario& scenario, Dice& dice) {
  constexpr std::uint64_t kMostTerm = 1U << 26U;
  const std::uint64_t factor = dice.between(2, dice.one_in(2) ? 9 : kMostTerm);
  const auto expand = [&](Fraction& fraction) {
    if (std::max(fraction.numerator, fraction.denominator) <= kMostTerm)
      fraction = {fraction.numerator * factor, fraction.denominator * factor};
  };
  const auto expand_in = []<typename Kind>(Kind& kind, const auto& change) {
    if constexpr (requires { kind.probability; }) change(kind.probability);
    if constexpr (requires { kind.factor; }) change(kind.factor);
  };
  for (PlannedStep& planned : scenario.steps)
    std::visit([&](auto& kind) { expand_in(kind, expand); }, planned.step);
}

void lengthen_rumor(Scenario& scenario, Dice& dice) {
  scenario.rumor_bits = dice.between(1, dice.one_in(2) ? 99 : kMaxRumorBits);
}

void limit_fan_in(Scenario& scenario, Dice& dice) { scenario.delta = dice.between(1, scenario.n); }

// Whether or not a round has random calls, and even after the last.
void spell_contacts(Scenario& scenario, Dice& dice) {
  const Round last = rounds_of(scenario.steps);
  for (const std::uint64_t round : {std::uint64_t{1}, dice.between(1, last + 1), last + 2UL}) {
    if (scenario.n == 1 || dice.one_in(4)) continue;
    std::vector<NodeId> row;
    for (const NodeId node : AllNodes{scenario.n}) row.push_back(dice.other_than(node, scenario.n));
    scenario.contacts.try_emplace(static_cast<Round>(round), std::move(row));
  }
}

// Whether or not a step has coins, and for nodes that flip none.
void spell_coins(Scenario& scenario, Dice& dice) {
  for (StepNumber number = 1; number <= scenario.steps.size(); ++number) {
    if (!dice.one_in(2 + number / 8)) continue;
    std::set<NodeId>& heads = scenario.heads[number];
    for (const NodeId node : AllNodes{dice.one_in(4) ? 0 : scenario.n}) {
      if (dice.one_in(2)) heads.insert(node);
    }
  }
}

// Most of them are not on offer, or in a round without a pick.
void spell_picks(Scenario& scenario, Dice& dice) {
  const std::uint64_t rounds = rounds_of(scenario.steps) + 1;
  for (std::uint64_t count = std::min<std::uint64_t>(rounds * scenario.n, 200); count > 0;
       --count) {
    const auto round = static_cast<Round>(dice.between(1, rounds));
    const NodeId node = any_node(scenario, dice);
    scenario.prefers.try_emplace({round, node}, any_node(scenario, dice));
  }
}

}  // namespace

void add_oddities(Scenario& scenario, Dice& dice, Fraction share) {
  for (const auto add : {fail_a_source, flag_failed_nodes, repeat_failures, repeat_sources,
                         repeat_flags, shuffle_lists, expand_fractions, lengthen_rumor,
                         limit_fan_in, spell_contacts, spell_coins, spell_picks}) {
    if (dice.below(share.denominator) < share.numerator) add(scenario, dice);
  }
}

}  // namespace gossip::edges
