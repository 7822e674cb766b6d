// Without these, an implementation could reach the right states through global knowledge, and
// report fewer calls than the protocol needs.
#include <fmt/format.h>

#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/steps/implied_calls.hpp>
#include <gossipref/invariants/steps/step_calls.hpp>

namespace gossip {
namespace {

// Only a random absorb leaves a choice of message. In every other step the states and the contacts
// fix the messages, so the checks of the states already hold each node to what it was told.
void check_leaders_were_told(const Transition& transition, Findings& findings) {
  PerNode<NodeId> offer(transition.scenario.n, kNobody);  // The one taken, or failing that any.
  for (const Round nth : {1U, 2U}) {
    for (const Call& call : transition.calls_in(nth)) {
      if (offer[call.to] != transition.after[call.to].follow)
        offer[call.to] = call.message.ids.first();
    }
  }
  for (const NodeId leader : transition.nodes()) {
    const NodeId target = transition.after[leader].follow;
    if (!transition.leads(leader) || target == leader || target == offer[leader]) continue;
    return findings.add(
        Invariant::kMergeTarget, transition, leader,
        fmt::format("follows a leader that was pushed or relayed to it in this step, such as {}",
                    words(offer[leader])));
  }
}

}  // namespace

std::optional<Round> first_round_astray(const Transition& transition) {
  Findings findings(transition.step, transition.record);
  RoundAudit audit(transition, findings);
  std::visit(StepCalls(transition, audit), transition.step);
  if (!findings.any()) return std::nullopt;
  return findings.take().front().round;
}

void check_protocol(const Transition& transition, Findings& findings) {
  RoundAudit audit(transition, findings);
  std::visit(StepCalls(transition, audit), transition.step);
  if (!findings.any() && std::holds_alternative<step::Absorb>(transition.step))
    check_leaders_were_told(transition, findings);
}

}  // namespace gossip
