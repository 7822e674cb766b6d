#include <fmt/format.h>

#include <gossipref/invariants/wording.hpp>
#include <gossipref/traces/explaining/blame.hpp>

namespace gossip {

void Blame::note(NodeId node, const Cause& cause) {
  if (cause.weight != Cause::Weight::kNone && cause.weight >= causes_[node].weight)
    causes_[node] = cause;
}

// A node that asks an uninformed one in vain takes over its cause.
void Blame::observe(const Run& run, const States& before) {
  const StepRecord& record = run.record();
  for (const NodeId node : before.nodes()) {
    if (record.states[node].failed && !before[node].failed) crash_rounds_[node] = record.number;
  }
  std::vector<std::pair<NodeId, Cause>> inherited;
  for (const Call& call : record.calls) {
    const Cause& theirs = causes_[call.to];
    if (call.kind != CallKind::kPull || before[call.to].informed ||
        theirs.weight <= causes_[call.from].weight)
      continue;
    inherited.emplace_back(call.from, theirs).second.asked = call.to;
  }
  for (const auto& [node, cause] : inherited) note(node, cause);
  const auto note_failed = [&](const Call& call, bool is_crash) {
    const bool had_rumor =
        call.kind == CallKind::kPush ? call.message.rumor : before[call.to].informed;
    using enum Cause::Weight;
    note(call.listener(), {had_rumor ? kHeldBackRumor : kDisturbed, is_crash, call});
    if (call.kind == CallKind::kPush) note(call.from, {kDisturbed, is_crash, call});
  };
  for (const Call& call : record.calls) {
    if (crash_rounds_[call.to] > 0) note_failed(call, true);
    if (call.kind == CallKind::kPull && before[call.to].informed && crash_rounds_[call.to] == 0)
      refusals_[call.from] = {call.round, call.to};
  }
  for (const Call& call : run.lost_calls()) note_failed(call, false);
}

std::string Blame::text_of(const Cause& cause) const {
  const Call& call = cause.call;
  const bool is_push = call.kind == CallKind::kPush;
  const bool had_rumor = cause.weight == Cause::Weight::kHeldBackRumor;
  return fmt::format("in round {}, the {} by {} {} {}{} {}", call.round,
                     is_push ? "push of " + words(call.message) : "pull", words(call.from),
                     is_push ? "to" : "from", words(call.to),
                     had_rumor && !is_push ? ", which had the rumor," : "",
                     cause.is_crash ? fmt::format("was in vain, since {} crashed in round {}",
                                                  words(call.to), crash_rounds_[call.to])
                                    : "was lost");
}

std::string Blame::refusal(NodeId node) const {
  const auto [round, refuser] = refusals_[node];
  if (round == 0) return "";
  return fmt::format("Its pull in round {} did reach {}, which had the rumor and did not say it.\n",
                     round, words(refuser));
}

std::string Blame::text(NodeId node, const States& last) const {
  NodeId last_to_know = kNobody;
  bool is_rumor_alive = false;
  for (const NodeId other : last.nodes()) {
    if (!last[other].informed) continue;
    is_rumor_alive |= !last[other].failed;
    if (last_to_know == kNobody || crash_rounds_[other] > crash_rounds_[last_to_know])
      last_to_know = other;
  }
  if (!is_rumor_alive && last_to_know != kNobody) {
    return fmt::format("No informed node survived: the last was {}, which crashed in round {}.\n",
                       words(last_to_know), crash_rounds_[last_to_know]);
  }
  const Cause& cause = causes_[node];
  if (cause.weight == Cause::Weight::kNone)
    return refusal(node) +
           "The trace shows no lost call or crash that touched it, or a node that it asked.\n";
  const bool had_rumor = cause.weight == Cause::Weight::kHeldBackRumor;
  const std::string lead =
      cause.asked != kNobody
          ? fmt::format("It asked {}, which was uninformed too. The fault behind that",
                        words(cause.asked))
      : had_rumor ? "The last fault that kept the rumor from it"
                  : "No fault held back the rumor itself. The last that touched this node";
  return fmt::format("{}{}: {}.\n", refusal(node), lead, text_of(cause));
}

}  // namespace gossip
