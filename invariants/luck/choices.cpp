#include <algorithm>
#include <gossipref/invariants/luck/choices.hpp>
#include <gossipref/invariants/summary.hpp>
#include <span>
#include <tuple>

namespace gossip {
namespace {

// An ID that came to `hearer`, and that may decide where `chooser` goes.
struct HeardId {
  NodeId chooser;
  NodeId hearer;
  NodeId id;
  NodeId caller;
  bool operator<(const HeardId& other) const {
    return std::tie(chooser, hearer, id) < std::tie(other.chooser, other.hearer, other.id);
  }
};
using HeardIds = std::span<const HeardId>;
using SortedIds = std::vector<NodeId>;  // Without repeats.

template <typename Visit>
void for_each_stretch(HeardIds offers, NodeId HeardId::*key, const Visit& visit) {
  for (std::size_t first = 0, end = 0; first < offers.size(); first = end) {
    while (end < offers.size() && offers[end].*key == offers[first].*key) ++end;
    visit(offers.subspan(first, end - first));
  }
}

SortedIds sorted_ids(std::vector<NodeId> ids) {
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

bool is_among(NodeId id, const SortedIds& ids) {
  return std::binary_search(ids.begin(), ids.end(), id);
}

SortedIds ids_of(HeardIds offers) {
  std::vector<NodeId> ids;
  for (const HeardId& offer : offers) ids.push_back(offer.id);
  return sorted_ids(std::move(ids));
}

// One node's pick in one round, as docs/lookup/steps.md defines it.
struct PickTurn {
  const Scenario& scenario;
  NodeId node;
  Round round;

  [[nodiscard]] NodeId seeded(const std::vector<NodeId>& ids) const {
    std::pair lowest(~std::uint64_t{0}, kNobody);
    for (const NodeId id : ids)
      lowest = std::min(lowest, {draw(scenario.seed, Stream::kTieBreak, node, round, id), id});
    return lowest.second;
  }
  [[nodiscard]] NodeId spelled(const std::vector<NodeId>& ids) const {
    const auto entry = scenario.prefers.find({round, node});
    const bool applies = entry != scenario.prefers.end() &&
                         std::find(ids.begin(), ids.end(), entry->second) != ids.end();
    return applies ? entry->second : kNobody;
  }
  [[nodiscard]] NodeId prescribed(const std::vector<NodeId>& ids) const {
    const NodeId wish = spelled(ids);
    return wish != kNobody ? wish : seeded(ids);
  }
};

// The chooser picks among the IDs that are `sure` to be on offer, and one picked from `open`.
std::vector<Pick::Option> options_of(HeardIds offers, const SortedIds& sure,
                                     const SortedIds& open) {
  const SortedIds ids = ids_of(offers);
  const auto others = static_cast<double>(sure.size());
  const auto fresh = static_cast<double>(ids.size() - sure.size());
  const double fresh_share = open.empty() ? 0 : fresh / static_cast<double>(open.size());
  std::vector<Pick::Option> options;
  for (const NodeId id : ids) {
    options.push_back({id, is_among(id, sure)
                               ? (1 - fresh_share) / others + fresh_share / (others + 1)
                               : fresh_share / fresh / (others + 1)});
  }
  for (const HeardId& offer : offers) {
    Pick::Option& option = options[static_cast<std::size_t>(
        std::lower_bound(ids.begin(), ids.end(), offer.id) - ids.begin())];
    ++option.copies;
    option.first_caller = std::min(option.first_caller, offer.caller);
    option.last_caller = std::max(option.last_caller, offer.caller);
    option.is_own |= offer.hearer == offer.chooser;
  }
  return options;
}

// Each hearer picks one of its IDs in `round`, and the chooser picks among those in the next.
Pick pick_from(const Scenario& scenario, Round round, HeardIds offers) {
  Pick pick{.node = offers.front().chooser, .round = round};
  std::vector<NodeId> sure;
  std::vector<NodeId> seeded;
  std::vector<NodeId> prescribed;
  SortedIds open;
  std::size_t hidden = 0;
  for_each_stretch(offers, &HeardId::hearer, [&](HeardIds heard) {
    const PickTurn turn{scenario, heard.front().hearer, round};
    const SortedIds ids = ids_of(heard);
    seeded.push_back(turn.seeded(ids));
    prescribed.push_back(turn.prescribed(ids));
    if (ids.size() == 1) return sure.push_back(ids.front());
    ++hidden;
    open = ids;
    pick.is_steered |= turn.spelled(ids) != kNobody;
    if (heard.size() == offers.size()) pick.spelled = turn.spelled(ids);
  });
  const PickTurn last{scenario, pick.node, round + 1};
  pick.seeded = last.seeded(seeded);
  pick.prescribed = last.prescribed(prescribed);
  if (seeded.size() > 1) {
    pick.round = last.round;
    pick.spelled = last.spelled(sure);
    pick.is_steered |= last.spelled(ids_of(offers)) != kNobody;
  }
  if (hidden <= 1) pick.options = options_of(offers, sorted_ids(std::move(sure)), open);
  return pick;
}

}  // namespace

bool flips_uncertain_coins(const Step& step) {
  const Fraction* probability = probability_of(step);
  return probability != nullptr && probability->numerator != 0 && !probability->is_one();
}

bool makes_picks(const Step& step) {
  return step == Step(step::Recruit{}) || step == Step(step::Absorb{step::Absorb::Choice::kRandom});
}

bool makes_random_calls(const Step& step) {
  const auto is_one_of = [&](auto... kinds) {
    return (std::holds_alternative<decltype(kinds)>(step) || ...);
  };
  return is_one_of(step::Recruit{}, step::Absorb{}, step::MergeDown{}, step::Pull{},
                   step::PushRumor{}, step::PullRumor{}, step::Gossip{}, step::MedianCounter{},
                   step::Sprint{});
}

std::vector<Flip> flips_in(const Scenario& scenario, const States& before,
                           const StepRecord& record) {
  const Step& step = scenario.steps.at(record.number - 1).step;
  if (!flips_uncertain_coins(step)) return {};
  const bool volunteers = std::holds_alternative<step::Volunteer>(step);
  const bool all_flip = std::holds_alternative<step::Seed>(step);
  std::vector<Flip> flips;
  for (const NodeId node : before.nodes()) {
    const State& after = record.states[node];
    const bool shows =
        volunteers ? before[node].best != node : all_flip || before[node].follow == node;
    if (shows && !after.failed)
      flips.push_back({node, volunteers ? after.best == node : after.active});
  }
  return flips;
}

bool seeded_coin(const Scenario& scenario, StepNumber number, NodeId node) {
  const Fraction& probability = *probability_of(scenario.steps.at(number - 1).step);
  return scale(draw(scenario.seed, Stream::kCoin, node, number), probability.denominator) <
         probability.numerator;
}

void for_each_pick(const Scenario& scenario, const States& before, const StepRecord& record,
                   Level level, const std::function<void(const Pick&)>& visit) {
  const Step& step = scenario.steps.at(record.number - 1).step;
  if (!makes_picks(step) || scenario.n == 1) return;
  const bool recruits = std::holds_alternative<step::Recruit>(step);
  const bool shows_relays = !recruits && level == Level::kCalls;
  const Round round = record.rounds_before + 1;
  std::vector<HeardId> offers;
  for (const NodeId caller : before.nodes()) {
    if (!before[caller].active) continue;
    const NodeId hearer = contact(scenario, caller, round);
    const State& state = before[hearer];
    if (state.failed || state.active || (state.follow == kNobody) != recruits) continue;
    const NodeId chooser = recruits || shows_relays ? hearer : state.follow;
    offers.push_back({chooser, hearer, before[caller].follow, caller});
  }
  PerNode<NodeId> relayed(shows_relays ? scenario.n : 0, kNobody);
  if (shows_relays) {
    for (const Call& call : calls_of_round(record, round + 1)) {
      relayed[call.from] = call.message.ids.first();
      offers.push_back({call.to, call.from, relayed[call.from], call.from});
    }
  }
  std::sort(offers.begin(), offers.end());
  // Followers come first, since what a leader is offered depends on what they picked.
  for (const bool of_leaders : {false, true}) {
    for_each_stretch(offers, &HeardId::chooser, [&](HeardIds own) {
      const NodeId node = own.front().chooser;
      const auto differs = [&](const HeardId& offer) { return offer.id != own.front().id; };
      if ((before[node].follow == node) != of_leaders) return;
      if (std::ranges::none_of(own, differs)) return;
      Pick pick = pick_from(scenario, round, own);
      if (!recruits) pick.role = of_leaders ? Pick::Role::kLeader : Pick::Role::kFollower;
      pick.chosen = pick.role == Pick::Role::kFollower ? relayed[node] : record.states[node].follow;
      visit(pick);
    });
  }
}

}  // namespace gossip
