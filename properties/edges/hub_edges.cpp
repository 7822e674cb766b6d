// Many nodes that each choose among a few offers: every short length of an inbox, offers that
// repeat, and IDs that agree in their low bits.
#include <fmt/format.h>

#include <gossipref/properties/edges/starts.hpp>

namespace gossip::edges {
namespace {

constexpr NodeId kSinkOfHubs{1};

// Hands out IDs in rising order, and makes the hubs of one kind. Nodes 0 and 2 are on offer.
class Hubs {
 public:
  Hubs(Scenario& scenario, Hub kind) : scenario_(scenario), kind_(kind) {
    send_all_calls_to(scenario, kSinkOfHubs, 1);
    scenario.clusters = {{NodeId{0}, {}, true}, {NodeId{2}, {}, true}};
  }

  NodeId fresh() { return node_at(next_++); }

  // A new hub, above every ID so far, that gets the calls of these nodes. Returns the node that
  // sees all their offers.
  NodeId gather(const std::vector<NodeId>& callers) {
    const std::uint64_t count = kind_ == Hub::kEveryFollower ? callers.size() : 1;
    const std::vector<NodeId> callees = nodes_from(next_, count);
    next_ += count;
    for (std::size_t place = 0; place < callers.size(); ++place)
      scenario_.contacts[1][index(callers[place])] = callees[place % count];
    if (kind_ == Hub::kLeader) scenario_.clusters.push_back({callees.front()});
    if (kind_ >= Hub::kFollower) scenario_.clusters.push_back({fresh(), callees});
    return kind_ == Hub::kEveryFollower ? node_at(next_ - 1) : callees.front();
  }

  // For a hub with so many callers, them included.
  static std::uint64_t nodes_for(Hub kind, std::uint64_t callers) {
    return callers + (kind == Hub::kEveryFollower ? callers : 1) + (kind >= Hub::kFollower ? 1 : 0);
  }

 private:
  Scenario& scenario_;
  Hub kind_;
  std::uint64_t next_ = 3;
};

// For each length, one hub whose first caller alone offers node 0, and one whose last does. The
// lengths cover the remainders that lanes of 8 and 16 leave, beside each usual threshold.
Edge every_length(const Step& step, Hub kind) {
  std::vector<std::uint64_t> lengths{63, 64, 65, 71, 79, 127, 129, 143, 257};
  for (std::uint64_t length = 2; length <= 33; ++length) lengths.push_back(length);
  std::uint64_t n = 3;
  for (const std::uint64_t length : lengths) n += 2 * Hubs::nodes_for(kind, length);
  const auto set_up = [=](Scenario& scenario, Dice& /*dice*/) {
    Hubs hubs(scenario, kind);
    for (const std::uint64_t length : lengths) {
      for (const std::uint64_t deciding : {std::uint64_t{0}, length - 1}) {
        std::vector<NodeId> callers;
        for (std::uint64_t place = 0; place < length; ++place) {
          callers.push_back(hubs.fresh());
          scenario.clusters[place == deciding ? 0 : 1].followers.push_back(callers.back());
        }
        hubs.gather(callers);
      }
    }
  };
  return {fmt::format("{} with every few offers to {}", describe(step), name_in(kHubNames, kind)),
          n,
          {step},
          set_up};
}

// Each hub is offered one ID three times and another once, and must count the repeats as one. Some
// picks are spelled out.
Edge repeated_offers(const Step& step, Hub kind) {
  constexpr std::uint64_t kHubs = 600;
  const auto set_up = [=](Scenario& scenario, Dice& dice) {
    Hubs hubs(scenario, kind);
    for (std::uint64_t hub = 0; hub < kHubs; ++hub) {
      std::vector<NodeId> callers{hubs.fresh(), hubs.fresh(), hubs.fresh(), hubs.fresh()};
      dice.shuffle(callers);
      for (const NodeId caller : callers)
        scenario.clusters[(hub + (caller == callers.front() ? 1 : 0)) % 2].followers.push_back(
            caller);
      const NodeId picker = hubs.gather(callers);
      // Node 1 is not on offer, so that pick must be passed over.
      if (hub < kHubs / 6)
        scenario.prefers[{kind == Hub::kEveryFollower ? 2 : 1, picker}] = node_at(dice.below(3));
    }
  };
  return {fmt::format("{} with repeated offers to {}", describe(step), name_in(kHubNames, kind)),
          3 + kHubs * Hubs::nodes_for(kind, 4),
          {step},
          set_up};
}

// Hubs come in twins that are 2^bits apart, and so do the two IDs that each is offered. A table or
// a key that keeps only the low bits takes them for one. Half of the picks are spelled out.
Edge twin_ids(const Step& step, unsigned bits) {
  constexpr std::uint64_t kTwins = 40;
  const std::uint64_t apart = two_to(bits);
  const auto set_up = [=](Scenario& scenario, Dice& dice) {
    send_all_calls_to(scenario, kSinkOfHubs, 1);
    for (std::uint64_t number = 0; number < 2 * kTwins; ++number) {
      const NodeId hub = node_at(2 + number / 2 + number % 2 * apart);
      const std::uint64_t offer = 2 + kTwins + number;
      for (const NodeId caller : {node_at(offer), node_at(offer + apart)}) {
        scenario.clusters.push_back({caller, {}, true});
        scenario.contacts[1][index(caller)] = hub;
      }
      if (rounds_of(step) > 1) scenario.clusters.push_back({hub});
      if (number < kTwins) scenario.prefers[{1, hub}] = node_at(offer + dice.below(2) * apart);
    }
  };
  return {fmt::format("{} with IDs 2^{} apart", describe(step), bits),
          apart + 2 + 3 * kTwins,
          {step},
          set_up};
}

}  // namespace

Edges hub_edges() {
  const step::Absorb at_random{step::Absorb::Choice::kRandom};
  Edges edges{every_length(step::Recruit{}, Hub::kUnclustered),
              repeated_offers(step::Recruit{}, Hub::kUnclustered)};
  for (const Hub kind : {Hub::kLeader, Hub::kFollower, Hub::kEveryFollower}) {
    edges.push_back(repeated_offers(at_random, kind));
    for (const Step& step : Steps{step::Absorb{}, at_random, step::MergeDown{}})
      edges.push_back(every_length(step, kind));
  }
  for (const unsigned bits : {8U, 16U})
    edges.insert(edges.end(), {twin_ids(step::Recruit{}, bits), twin_ids(at_random, bits)});
  return edges;
}

}  // namespace gossip::edges
