// Many calls to one node, or to one cluster, of which a single one decides the outcome.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <gossipref/properties/edges/starts.hpp>

namespace gossip::edges {
namespace {

struct Funnel {
  std::uint64_t offers;
  std::uint64_t deciding;  // Its place among the callers, by ID and from 0.

  // Each other offer is of a cluster of its own, as long as the scenario then stays short.
  [[nodiscard]] bool has_distinct_offers() const { return offers < 5000; }
};

// An inbox that keeps the first so many loses a late offer, and one that keeps the last an early
// one. At exactly 2^8 and 2^16 a count of them wraps to "none".
constexpr std::array kSmallFunnels{Funnel{256, 255}, Funnel{2100, 1050}};
constexpr std::array kLargeFunnels{Funnel{two_to(16), two_to(16) - 1},
                                   Funnel{two_to(16) + 2, two_to(16) + 1}};

// By ID: the leader whose offer must win; a failed node, which takes all other calls; the callers;
// and the hub's cluster, led by the last node.
constexpr NodeId kWinner{0};
constexpr NodeId kSink{1};
constexpr std::uint64_t kFirstCaller = 2;

std::uint64_t hub_nodes(Hub hub, Funnel funnel) {
  return hub == Hub::kUnclustered ? 1 : hub == Hub::kEveryFollower ? funnel.offers + 1 : 2;
}

// Sends each caller to its hub, and returns the callers.
std::vector<NodeId> direct_callers(Scenario& scenario, Hub hub, Funnel funnel) {
  std::vector<NodeId>& row = send_all_calls_to(scenario, kSink, 1);
  const std::uint64_t first_hub = kFirstCaller + funnel.offers;
  for (std::uint64_t place = 0; place < funnel.offers; ++place) {
    row[kFirstCaller + place] = node_at(hub == Hub::kEveryFollower ? first_hub + place
                                        : hub == Hub::kLeader      ? scenario.n - 1
                                                                   : first_hub);
  }
  return nodes_from(kFirstCaller, funnel.offers);
}

// Searches for a seed under which the node that sees all offers picks the winner.
void make_winner_lucky(Scenario& scenario, Dice& dice, NodeId picker, Round round) {
  const auto loses = [&] {
    const auto lot = [&](NodeId id) {
      return draw(scenario.seed, Stream::kTieBreak, picker, round, id);
    };
    const std::uint64_t winning = lot(kWinner);
    return std::any_of(scenario.clusters.begin(), scenario.clusters.end(),
                       [&](const Cluster& rival) { return lot(rival.leader) < winning; });
  };
  while (loses()) scenario.seed = Seed{dice.any()};
}

Edge funnel_edge(const Step& step, Hub hub, Funnel funnel) {
  const auto set_up = [=](Scenario& scenario, Dice& dice) {
    std::vector<NodeId> callers = direct_callers(scenario, hub, funnel);
    scenario.clusters = {{kWinner, {callers[funnel.deciding]}, true}};
    std::erase(callers, node_at(kFirstCaller + funnel.deciding));
    if (funnel.has_distinct_offers()) {
      for (const NodeId caller : callers) scenario.clusters.push_back({caller, {}, true});
    } else {
      scenario.clusters.push_back({callers.front(), {callers.begin() + 1, callers.end()}, true});
    }
    const NodeId first_hub = node_at(kFirstCaller + funnel.offers);
    const NodeId leader = node_at(scenario.n - 1);
    make_winner_lucky(scenario, dice, hub == Hub::kFollower ? first_hub : leader,
                      hub == Hub::kEveryFollower ? 2 : 1);
    if (hub != Hub::kUnclustered)
      scenario.clusters.push_back(
          {leader, nodes_from(index(first_hub), hub_nodes(hub, funnel) - 1)});
  };
  return {fmt::format("{} with {} offers to {}", describe(step), funnel.offers,
                      name_in(kHubNames, hub)),
          kFirstCaller + funnel.offers + hub_nodes(hub, funnel),
          {step},
          set_up};
}

// All call the last node, and only one side of each call has anything to tell.
Edge rush(const Step& step, Funnel funnel) {
  const auto set_up = [=](Scenario& scenario, Dice& /*dice*/) {
    const std::vector<NodeId> callers = direct_callers(scenario, Hub::kUnclustered, funnel);
    const std::vector<NodeId> tellers =
        pulls_from_contact(step) ? std::vector{node_at(scenario.n - 1)} : callers;
    scenario.sources = tellers;
    if (is_in_paper(step))
      scenario.clusters = {{tellers.front(), {tellers.begin() + 1, tellers.end()}, true}};
  };
  return {fmt::format("{} with {} calls to one node", describe(step), funnel.offers),
          kFirstCaller + funnel.offers + 1,
          {step},
          set_up};
}

// The informed callers come last. The hub counts up exactly if they are the majority.
Edge vote(std::uint64_t informed, std::uint64_t others) {
  const Funnel funnel{informed + others, 0};
  return {fmt::format("median-counter with {} against {}", informed, others),
          kFirstCaller + funnel.offers + 1,
          {step::MedianCounter{5, 1}},
          [=](Scenario& scenario, Dice& /*dice*/) {
            direct_callers(scenario, Hub::kUnclustered, funnel);
            scenario.sources = nodes_from(scenario.n - informed - 1, informed + 1);
          }};
}

// Only the winner and the second caller volunteer. In a first round the winner tells the last
// caller, and the other one all the rest, who pull; in the second round they all tell the hub.
Edge late_best(Funnel funnel) {
  return {fmt::format("sprint with {} IDs to one node", funnel.offers),
          kFirstCaller + funnel.offers + 1,
          {step::Volunteer{{1, 2}}, step::Sprint{}, step::Sprint{step::Sprint::Move::kSpread}},
          [=](Scenario& scenario, Dice& /*dice*/) {
            const std::vector<NodeId> callers = direct_callers(scenario, Hub::kUnclustered, funnel);
            scenario.sources.emplace();
            scenario.heads[1] = {kWinner, callers.front()};
            scenario.contacts[2] = scenario.contacts[1];
            std::vector<NodeId>& row = scenario.contacts[1];
            for (const NodeId caller : callers) row[index(caller)] = callers.front();
            row[index(callers.front())] = kSink;
            row[index(callers[funnel.deciding])] = kWinner;
          }};
}

// In a merge-down the highest IDs all but never win. Here the last ID of a width must, and the
// next.
Edge last_ids_merge(unsigned bits) {
  return {fmt::format("merge-down into the IDs beside 2^{}", bits),
          two_to(bits) + 3,
          {step::MergeDown{}},
          [](Scenario& scenario, Dice& /*dice*/) {
            direct_callers(scenario, Hub::kUnclustered, {0, 0});
            for (const NodeId target : nodes_from(scenario.n - 4, 2)) {
              const NodeId mover = node_at(index(target) + 2);
              scenario.clusters.insert(scenario.clusters.end(), {{target}, {mover}});
              scenario.contacts[1][index(target)] = mover;
            }
          }};
}

}  // namespace

Edges inbox_edges() {
  const step::Absorb at_random{step::Absorb::Choice::kRandom};
  Edges edges{vote(1100, 1100), late_best(kSmallFunnels.back()), late_best(kLargeFunnels.back())};
  for (const unsigned bits : {8U, 16U}) {
    // One vote decides; both tallies wrap to 0; only the total wraps.
    const std::uint64_t width = two_to(bits);
    edges.insert(edges.end(), {vote(width + 1, width), vote(width, 0),
                               vote(width / 2 - 9, width / 2 + 19), last_ids_merge(bits)});
  }
  for (const auto& funnels : {kSmallFunnels, kLargeFunnels}) {
    for (const Funnel funnel : funnels)
      edges.push_back(funnel_edge(step::Recruit{}, Hub::kUnclustered, funnel));
    for (const Step& step :
         Steps{step::Pull{}, step::PushRumor{}, step::PullRumor{}, step::Gossip{}})
      edges.push_back(rush(step, funnels.front()));
  }
  for (const Hub hub : {Hub::kFollower, Hub::kLeader, Hub::kEveryFollower}) {
    for (const Step& step : Steps{step::Absorb{}, at_random, step::MergeDown{}}) {
      for (const Funnel funnel : kSmallFunnels) edges.push_back(funnel_edge(step, hub, funnel));
      if (step != Step(step::Absorb{}))
        edges.push_back(funnel_edge(step, hub, kLargeFunnels.back()));
    }
  }
  return edges;
}

}  // namespace gossip::edges
