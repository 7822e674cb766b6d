// Generated cases have few coins and picks in which a biased rule would differ from a fair one.
// These have hundreds each.
#include <gossipref/invariants/luck/choices.hpp>
#include <gossipref/properties/edges/starts.hpp>

namespace gossip::edges {
namespace {

// An active cluster, all of whose members push to one of a group's receivers.
struct Offer {
  std::uint64_t members;
  std::uint64_t receiver;
  bool is_spread = false;  // They push to one receiver each instead, from that one on.
};

struct Group {
  std::string what;
  Step step;
  std::uint64_t receivers;  // They are one inactive cluster, led by the first, or else unclustered.
  std::vector<Offer> offers;
  std::uint64_t copies = 600;
};

Edge many_copies_of(const Group& group) {
  std::uint64_t size = group.receivers;
  for (const Offer& offer : group.offers) size += offer.members;
  const auto set_up = [group, size](Scenario& scenario, Dice& /*dice*/) {
    std::vector<NodeId>& contacts = scenario.contacts[1];
    const auto add = [&](std::uint64_t members, std::uint64_t callee, bool is_spread = false) {
      Cluster cluster{node_at(contacts.size()), {}, true};
      for (; members > 0; --members) {
        if (node_at(contacts.size()) != cluster.leader)
          cluster.followers.push_back(node_at(contacts.size()));
        contacts.push_back(node_at(is_spread ? callee++ : callee));
      }
      return cluster;
    };
    for (std::uint64_t first = 0; first < scenario.n; first += size) {
      Cluster receivers = add(group.receivers, first + size - 1);
      receivers.active = false;
      if (std::holds_alternative<step::Absorb>(group.step)) scenario.clusters.push_back(receivers);
      for (const Offer& offer : group.offers)
        scenario.clusters.push_back(add(offer.members, first + offer.receiver, offer.is_spread));
    }
  };
  return {group.what, group.copies * size, {group.step}, set_up};
}

// Groups of three, whose first node is called by the other two. `turn` parts them anew, makes each
// active by a coin, and ends with the step that picks: so the same node often has the same choice.
Edge same_choice_again(std::string what, const Steps& turn) {
  constexpr std::uint64_t kGroups = 32;
  constexpr std::uint64_t kTurns = 40;
  const auto set_up = [](Scenario& scenario, Dice& /*dice*/) {
    std::vector<NodeId> contacts;
    for (const NodeId node : AllNodes{scenario.n}) {
      scenario.clusters.push_back({node});
      contacts.push_back(node_at(index(node) % 3 == 0 ? index(node) + 1 : index(node) / 3 * 3));
    }
    Round rounds = 0;
    for (const auto& planned : scenario.steps) {
      if (makes_picks(planned.step)) scenario.contacts[rounds + 1] = contacts;
      rounds += rounds_of(planned.step);
    }
  };
  return {std::move(what), 3 * kGroups, repeated(turn, kTurns), set_up};
}

}  // namespace

Edges fairness_edges() {
  const step::Absorb absorb{step::Absorb::Choice::kRandom};
  const Fraction most{2, 3};
  const auto coins = [](Fraction probability, std::uint64_t times) {
    return repeated({step::Seed{probability}}, times);
  };
  const Steps rare_coins =
      joined(coins({1, 300}, 64),
             joined(coins({1, two_to(30)}, 32), coins({two_to(30) - 1, two_to(30)}, 32)));
  return {
      {"even coins for 2^12 steps", 4, coins({1, 2}, two_to(12))},
      from_shapes("even coins of leaders for 1,200 steps", repeated({step::Activate{{1, 2}}}, 1200),
                  {{1}, {1}, {1}}),
      {"rare wins and rare losses", 512, rare_coins},
      many_copies_of({"recruit with over 2^8 offers", step::Recruit{}, 1,
                      std::vector<Offer>(two_to(9), {1, 0}), 80}),
      many_copies_of({"absorb with a leader's own offer relayed too",
                      absorb,
                      3,
                      {{2, 0, true}, {1, 2}},
                      1200}),
      same_choice_again("recruit with the same offers again and again",
                        {step::Seed{most}, step::Recruit{}}),
      same_choice_again("absorb with the same offers again and again",
                        {step::Resize{1}, step::Activate{most}, absorb}),
      many_copies_of({"recruit with repeated offers", step::Recruit{}, 1, {{4, 0}, {1, 0}}}),
      many_copies_of({"absorb with repeated offers to followers", absorb, 2, {{4, 1}, {1, 1}}}),
      many_copies_of(
          {"absorb with one offer to leaders and one relay", absorb, 2, {{1, 0}, {1, 1}}}),
      many_copies_of({"absorb with more offers to leaders than relays",
                      absorb,
                      2,
                      {{1, 0}, {1, 0}, {1, 0}, {1, 1}}}),
  };
}

}  // namespace gossip::edges
