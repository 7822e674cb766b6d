#include <fmt/format.h>

#include <algorithm>
#include <gossipref/invariants/transition.hpp>
#include <gossipref/invariants/wording.hpp>

namespace gossip {

NodeId Transition::reached_by(NodeId node) const {
  if (scenario.n == 1) return kNobody;
  const NodeId callee = contact(scenario, node, record.rounds_before + 1);
  return before[callee].failed ? kNobody : callee;
}

std::span<const Call> Transition::calls_in(Round nth) const {
  return calls_of_round(record, record.rounds_before + nth);
}

std::vector<NodeId> members_of(const States& states, NodeId leader) {
  std::vector<NodeId> members;
  for (const NodeId node : states.nodes()) {
    if (states[node].follow == leader) members.push_back(node);
  }
  return members;
}

bool Findings::has(Invariant invariant) const {
  return std::ranges::find(violations_, invariant, &Violation::invariant) != violations_.end();
}

void Findings::add(Invariant invariant, std::vector<NodeId> nodes, std::string expected,
                   std::string actual, std::optional<Round> round) {
  if (has(invariant)) return;
  nodes.resize(std::min(nodes.size(), kMostNodesNamed));
  violations_.push_back({invariant, record_->number, step_ != nullptr ? describe(*step_) : "",
                         round.value_or(record_->rounds_before + record_->rounds), std::move(nodes),
                         std::move(expected), std::move(actual)});
}

// The message of a PULL is the callee's doing.
void Findings::add(Invariant invariant, const Call& call, std::string expected) {
  using enum Invariant;
  const bool is_of_message = invariant == kModelKnownContent || invariant == kModelOneAnswer ||
                             invariant == kMessageSize || invariant == kProtocolContent ||
                             invariant == kNodeCount;
  add(invariant,
      is_of_message ? std::vector{call.speaker(), call.listener()}
                    : std::vector{call.from, call.to},
      std::move(expected), words(call), call.round);
}

void Findings::add(Invariant invariant, const Transition& transition, NodeId node,
                   const std::string& expected) {
  add(invariant, transition, node, expected, {});
}

void Findings::add(Invariant invariant, const Transition& transition, NodeId node,
                   const std::string& expected, const StateFields& at_issue) {
  if (has(invariant)) return;
  const State& before = transition.before[node];
  const State& after = transition.after[node];
  const StateFields shown = differing_fields(before, after, at_issue);
  add(invariant, {node}, fmt::format("node {} {}", words(node), expected),
      before == after
          ? fmt::format("it is unchanged ({})", words(after, shown))
          : fmt::format("it went from ({}) to ({})", words(before, shown), words(after, shown)));
}

void Findings::date_back_to(Round round) {
  for (Violation& violation : violations_) {
    if (facts_of(violation.invariant).needs == Level::kStates)
      violation.round = std::min(violation.round, round);
  }
}

std::vector<Violation> Findings::take() {
  std::ranges::sort(violations_, {}, &Violation::invariant);
  return std::move(violations_);
}

}  // namespace gossip
