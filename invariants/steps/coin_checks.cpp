// The steps that flip coins. An implementation may flip its own, so only certain outcomes are
// judged.
#include <gossipref/invariants/checks.hpp>

namespace gossip {
namespace {

void check_flip(const Transition& transition, NodeId node, Fraction probability,
                Findings& findings) {
  const bool won = transition.after[node].active;
  if (won ? probability.numerator != 0 : !probability.is_one()) return;
  findings.add(Invariant::kCoinCertain, transition, node, won ? "ends inactive" : "ends active");
}

}  // namespace

void check_coins(const Transition& transition, Findings& findings) {
  if (const auto* seed = std::get_if<step::Seed>(&transition.step)) {
    for (const NodeId node : transition.nodes()) {
      const State& state = transition.after[node];
      if (state.failed) continue;
      if (state.follow != (state.active ? node : kNobody)) {
        findings.add(Invariant::kSeedSingletons, transition, node,
                     "leads an active singleton, or is unclustered");
      }
      check_flip(transition, node, seed->probability, findings);
    }
  }
  if (const auto* activate = std::get_if<step::Activate>(&transition.step)) {
    for (const NodeId node : transition.nodes()) {
      if (transition.leads(node)) check_flip(transition, node, activate->probability, findings);
    }
  }
}

}  // namespace gossip
