#include <fmt/format.h>

#include <gossipref/invariants/wording.hpp>
#include <gossipref/traces/explaining/blame.hpp>

namespace gossip {

void Blame::note(NodeId node, const Suspect& suspect) {
  if (suspect.weight >= suspects_[node].weight) suspects_[node] = suspect;
}

Strike Blame::crash_of(NodeId node) const {
  return {{crash_rounds_[node], SingleFault::Kind::kCrash, node}};
}

// A node that asks an uninformed one in vain takes over its suspect.
void Blame::observe(const Run& run, const States& before) {
  const StepRecord& record = run.record();
  for (const NodeId node : before.nodes()) {
    if (record.states[node].failed && !before[node].failed) crash_rounds_[node] = record.number;
  }
  std::vector<std::pair<NodeId, Suspect>> inherited;
  for (const Call& call : record.calls) {
    if (call.kind == CallKind::kPull && !before[call.to].informed &&
        suspects_[call.to].weight > suspects_[call.from].weight)
      inherited.emplace_back(call.from, suspects_[call.to]);
  }
  for (const auto& [node, suspect] : inherited) note(node, suspect);
  const auto note_failed = [&](const Call& call, const Strike& strike) {
    const bool had_rumor =
        call.kind == CallKind::kPush ? call.message.rumor : before[call.to].informed;
    using enum Suspect::Weight;
    note(call.listener(), {had_rumor ? kHeldBackRumor : kDisturbed, strike});
    if (call.kind == CallKind::kPush) note(call.from, {kDisturbed, strike});
  };
  for (const Call& call : record.calls) {
    if (crash_rounds_[call.to] > 0) note_failed(call, crash_of(call.to));
    if (call.kind == CallKind::kPull && before[call.to].informed && crash_rounds_[call.to] == 0)
      refusals_[call.from] = {call.round, call.to};
  }
  for (const Call& call : run.lost_calls()) note_failed(call, loss_of(call));
}

NodeId Blame::last_to_know(const States& last) const {
  NodeId latest = kNobody;
  for (const NodeId node : last.nodes()) {
    if (!last[node].informed) continue;
    if (!last[node].failed) return kNobody;
    if (latest == kNobody || crash_rounds_[node] > crash_rounds_[latest]) latest = node;
  }
  return latest;
}

std::string Blame::facts(NodeId node, const States& last) const {
  if (const NodeId knower = last_to_know(last); knower != kNobody) {
    return fmt::format("No informed node survived: the last was {}, which crashed in round {}.\n",
                       words(knower), crash_rounds_[knower]);
  }
  const auto [round, refuser] = refusals_[node];
  if (round == 0) return "";
  return fmt::format("Its pull in round {} did reach {}, which had the rumor and did not say it.\n",
                     round, words(refuser));
}

std::optional<Strike> Blame::guess(NodeId node, const States& last) const {
  if (crash_rounds_[node] > 0) return crash_of(node);
  if (const NodeId knower = last_to_know(last); knower != kNobody) return crash_of(knower);
  if (suspects_[node].weight == Suspect::Weight::kNone) return std::nullopt;
  return suspects_[node].strike;
}

}  // namespace gossip
