#include <gossipref/fast/chance.hpp>
#include <gossipref/fast/contacts.hpp>

namespace gossip::fast {
namespace {

// scale(drawn, denominator) < numerator exactly if drawn < ceil(2^64 * numerator / denominator).
std::uint64_t threshold_for(Fraction probability) {
  const Wide scaled = Wide{probability.numerator} << 64U;
  return static_cast<std::uint64_t>((scaled + probability.denominator - 1) /
                                    probability.denominator);
}

}  // namespace

NodeBatch contacts_of(const Scenario& scenario, Round round, const NodeBatch& nodes) {
  NodeBatch contacts;
  const auto spelled = scenario.contacts.find(round);
  if (spelled == scenario.contacts.end()) {
    contact_batch(scenario.seed, scenario.n, round, nodes, contacts);
  } else {
    for (const NodeId node : nodes) contacts.add(spelled->second[index(node)]);
  }
  return contacts;
}

void replace_by_contacts(const Scenario& scenario, Round round, std::span<NodeId> nodes) {
  while (!nodes.empty()) {
    const std::size_t count = std::min<std::size_t>(kBatchSize, nodes.size());
    const NodeBatch contacts =
        contacts_of(scenario, round, batch_of(count, [&](std::size_t nth) { return nodes[nth]; }));
    std::copy_n(contacts.begin(), count, nodes.begin());
    nodes = nodes.subspan(count);
  }
}

Coin::Coin(const Scenario& scenario, StepNumber step, Fraction probability)
    : seed_(scenario.seed),
      step_(step),
      always_wins_(probability.is_one()),
      threshold_(threshold_for(probability)) {
  const auto spelled = scenario.heads.find(step);
  if (spelled != scenario.heads.end() && probability.numerator > 0) heads_ = &spelled->second;
}

Batch<bool> Coin::flip(const NodeBatch& nodes) const {
  DrawBatch draws;
  draw_batch(seed_, Stream::kCoin, step_, nodes, nullptr, draws);
  return batch_of(nodes.size, [&](std::size_t i) {
    return always_wins_ || (heads_ != nullptr ? heads_->contains(nodes[i]) : draws[i] < threshold_);
  });
}

void Coin::flip_all(Team& team, const NodeSet& players, NodeSet& winners) const {
  team.for_each_region([&](Worker /*worker*/, Region region) {
    if (always_wins_ || heads_ != nullptr) {
      winners.clear(region);
      players.for_each_batch(region, [&](const NodeBatch& nodes) {
        const Batch<bool> wins = flip(nodes);
        for (std::size_t i = 0; i < nodes.size; ++i) winners.insert_if(nodes[i], wins[i]);
      });
      return;
    }
    coin_words(seed_, step_, threshold_, region.first_word(), region.end_word(), &winners.word(0));
    for (std::size_t at = region.first_word(); at < region.end_word(); ++at) {
      winners.word(at) &= players.word(at);
    }
  });
}

TieBreak::TieBreak(const Scenario& scenario, Round round)
    : scenario_(&scenario),
      round_(round),
      is_spelled_(scenario.prefers.lower_bound({round, NodeId{0}}) !=
                  scenario.prefers.upper_bound({round, kNobody})) {}

bool TieBreak::prefers(NodeId chooser, NodeId challenger, NodeId holder) const {
  if (challenger == holder) return false;
  const auto spelled = scenario_->prefers.find({round_, chooser});
  if (spelled != scenario_->prefers.end()) {
    if (spelled->second == challenger) return true;
    if (spelled->second == holder) return false;
  }
  const auto lot = [&](NodeId offer) {
    return std::pair(draw(scenario_->seed, Stream::kTieBreak, chooser, round_, offer), offer);
  };
  return lot(challenger) < lot(holder);
}

Batch<bool> TieBreak::prefers(const NodeBatch& choosers, const NodeBatch& challengers,
                              const NodeBatch& holders) const {
  DrawBatch challenger_lots;
  DrawBatch holder_lots;
  draw_batch(scenario_->seed, Stream::kTieBreak, round_, choosers, &challengers, challenger_lots);
  draw_batch(scenario_->seed, Stream::kTieBreak, round_, choosers, &holders, holder_lots);
  return batch_of(choosers.size, [&](std::size_t i) {
    if (!is_spelled_ && challenger_lots[i] != holder_lots[i]) {
      return challenger_lots[i] < holder_lots[i];
    }
    return prefers(choosers[i], challengers[i], holders[i]);
  });
}

}  // namespace gossip::fast
