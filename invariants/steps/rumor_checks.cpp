// The steps that spread the rumor.
#include <gossipref/invariants/checks.hpp>

namespace gossip {
namespace {

void check_share(const Transition& transition, step::Share::Senders senders, Findings& findings) {
  PerNode<bool> leader_has_it(transition.scenario.n);
  for (const NodeId node : transition.nodes()) {
    const State& state = transition.before[node];
    const bool holds_back = senders == step::Share::Senders::kNewlyInformed && state.pushed &&
                            transition.is_follower(node);
    if (state.informed && state.follow != kNobody && !holds_back)
      leader_has_it[state.follow] = true;
  }
  for (const NodeId node : transition.nodes()) {
    const bool is_told =
        transition.clustered(node) && leader_has_it[transition.before[node].follow];
    expect_told(transition, Invariant::kShareAllOrNone, node, is_told, findings);
  }
}

void check_push_rumor(const Transition& transition, Findings& findings) {
  PerNode<bool> is_told(transition.scenario.n);
  for (const NodeId node : transition.nodes()) {
    const bool pushes = transition.newly_informed(node);
    const NodeId reached = pushes ? transition.reached_by(node) : kNobody;
    if (reached != kNobody) is_told[reached] = true;
    if (transition.after[node].pushed == (pushes || transition.before[node].pushed)) continue;
    findings.add(Invariant::kRumorSpread, transition, node,
                 pushes || transition.before[node].pushed
                     ? "is marked as pushed, since it has had its turn"
                     : "is not marked as pushed, since it has not had its turn",
                 {.pushed = true});
  }
  for (const NodeId node : transition.nodes()) {
    expect_told(transition, Invariant::kRumorSpread, node, is_told[node], findings);
  }
}

void check_pull_rumor(const Transition& transition, Findings& findings) {
  for (const NodeId node : transition.nodes()) {
    if (transition.before[node].failed || transition.before[node].informed) continue;
    const NodeId reached = transition.reached_by(node);
    const bool is_told = reached != kNobody && transition.before[reached].informed;
    expect_told(transition, Invariant::kRumorSpread, node, is_told, findings);
  }
}

}  // namespace

void expect_told(const Transition& transition, Invariant invariant, NodeId node, bool is_told,
                 Findings& findings) {
  const bool informed = transition.before[node].informed || is_told;
  if (transition.after[node].informed == informed) return;
  findings.add(invariant, transition, node, informed ? "ends informed" : "stays uninformed");
}

void check_rumor(const Transition& transition, Findings& findings) {
  if (const auto* share = std::get_if<step::Share>(&transition.step)) {
    check_share(transition, share->senders, findings);
  }
  if (std::holds_alternative<step::PushRumor>(transition.step))
    check_push_rumor(transition, findings);
  if (std::holds_alternative<step::PullRumor>(transition.step))
    check_pull_rumor(transition, findings);
}

}  // namespace gossip
