// The steps that merge clusters, against the offers that the contact table implies.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/wording.hpp>

namespace gossip {
namespace {

// By leader: what was pushed to any member of its cluster.
struct Offers {
  PerNode<NodeId> lowest;
  PerNode<bool> took_one;
};

Offers offers_to_clusters(const Transition& transition, bool from_active_only) {
  Offers offers{PerNode<NodeId>(transition.scenario.n, kNobody),
                PerNode<bool>(transition.scenario.n)};
  for (const NodeId pusher : transition.nodes()) {
    const State& state = transition.before[pusher];
    if (state.follow == kNobody || (from_active_only && !state.active)) continue;
    const NodeId reached = transition.reached_by(pusher);
    if (reached == kNobody || !transition.clustered(reached)) continue;
    const NodeId leader = transition.before[reached].follow;
    offers.lowest[leader] = std::min(offers.lowest[leader], state.follow);
    if (transition.after[leader].follow == state.follow) offers.took_one[leader] = true;
  }
  return offers;
}

void check_whole(const Transition& transition, Findings& findings) {
  for (const NodeId node : transition.nodes()) {
    const NodeId leader = transition.before[node].follow;
    const NodeId destination = leader == kNobody ? kNobody : transition.after[leader].follow;
    if (transition.after[node].follow == destination) continue;
    return findings.add(Invariant::kMergeWhole, transition, node,
                        leader == kNobody
                            ? "stays unclustered"
                            : fmt::format("follows {}, as its leader does", words(destination)));
  }
}

// A cluster takes on the activity that its target had, so one that stays keeps its own.
void expect_move(const Transition& transition, NodeId leader, NodeId target, Findings& findings) {
  const State& after = transition.after[leader];
  const bool active = transition.before[target].active;
  if (after.follow == target && after.active == active) return;
  findings.add(Invariant::kMergeTarget, transition, leader,
               fmt::format("follows {} and is {}", words(target), active ? "active" : "inactive"));
}

void check_absorb(const Transition& transition, step::Absorb::Choice choice, Findings& findings) {
  const Offers offers = offers_to_clusters(transition, true);
  for (const NodeId leader : transition.nodes()) {
    if (!transition.leads(leader)) continue;
    if (transition.before[leader].active || offers.lowest[leader] == kNobody) {
      expect_move(transition, leader, leader, findings);
    } else if (choice == step::Absorb::Choice::kSmallest) {
      expect_move(transition, leader, offers.lowest[leader], findings);
    } else if (!offers.took_one[leader]) {
      findings.add(Invariant::kMergeTarget, transition, leader,
                   fmt::format("follows a leader that was pushed to its cluster, such as {}",
                               words(offers.lowest[leader])));
    }
  }
}

void check_merge_down(const Transition& transition, Findings& findings) {
  const Offers offers = offers_to_clusters(transition, false);
  const auto wish = [&](NodeId leader) { return std::min(leader, offers.lowest[leader]); };
  for (const NodeId leader : transition.nodes()) {
    if (!transition.leads(leader)) continue;
    const NodeId target = wish(leader);
    expect_move(transition, leader, wish(target) == target ? target : leader, findings);
  }
}

}  // namespace

void check_merging(const Transition& transition, Findings& findings) {
  if (const auto* absorb = std::get_if<step::Absorb>(&transition.step)) {
    check_whole(transition, findings);
    check_absorb(transition, absorb->choice, findings);
  }
  if (std::holds_alternative<step::MergeDown>(transition.step)) {
    check_whole(transition, findings);
    check_merge_down(transition, findings);
  }
}

}  // namespace gossip
