// The steps in which unclustered nodes join a cluster.
#include <fmt/format.h>

#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/wording.hpp>

namespace gossip {
namespace {

void check_members_stay(const Transition& transition, Findings& findings) {
  for (const NodeId node : transition.nodes()) {
    const State& before = transition.before[node];
    const State& after = transition.after[node];
    if (before.follow == kNobody ||
        (after.follow == before.follow && after.active == before.active))
      continue;
    return findings.add(Invariant::kJoinOnlyUnclustered, transition, node,
                        "stays in its cluster, as active as it was");
  }
}

void check_recruit(const Transition& transition, Findings& findings) {
  // The offer that a node took, or failing that any offer that it had.
  PerNode<NodeId> offer(transition.scenario.n, kNobody);
  for (const NodeId pusher : transition.nodes()) {
    if (!transition.before[pusher].active) continue;
    const NodeId reached = transition.reached_by(pusher);
    if (reached == kNobody || transition.clustered(reached)) continue;
    if (offer[reached] == kNobody || offer[reached] != transition.after[reached].follow) {
      offer[reached] = transition.before[pusher].follow;
    }
  }
  for (const NodeId node : transition.nodes()) {
    const State& after = transition.after[node];
    const bool joins = offer[node] != kNobody;
    if (after.joined == joins && (transition.clustered(node) || after.follow == offer[node]))
      continue;
    return findings.add(
        Invariant::kJoinOffer, transition, node,
        joins ? fmt::format("is marked as joined, and follows a leader that was pushed "
                            "to it, such as {}",
                            words(offer[node]))
              : "joins nobody, and is not marked as joined",
        {.joined = true});
  }
}

void check_pull(const Transition& transition, Findings& findings) {
  for (const NodeId node : transition.nodes()) {
    if (transition.clustered(node) || transition.before[node].failed) continue;
    const NodeId reached = transition.reached_by(node);
    const NodeId leader = reached == kNobody ? kNobody : transition.before[reached].follow;
    if (transition.after[node].follow == leader) continue;
    return findings.add(
        Invariant::kJoinOffer, transition, node,
        fmt::format("follows {}, as its contact did at the start of the round", words(leader)));
  }
}

}  // namespace

void check_joining(const Transition& transition, Findings& findings) {
  if (std::holds_alternative<step::Recruit>(transition.step)) {
    check_members_stay(transition, findings);
    check_recruit(transition, findings);
  }
  if (std::holds_alternative<step::Pull>(transition.step)) {
    check_members_stay(transition, findings);
    check_pull(transition, findings);
  }
}

}  // namespace gossip
