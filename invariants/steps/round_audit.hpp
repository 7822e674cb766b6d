// Holds the calls of a step, round by round, against a description of what they must be.
#pragma once

#include <functional>
#include <gossipref/invariants/transition.hpp>
#include <gossipref/invariants/wording.hpp>
#include <optional>
#include <string>
#include <unordered_map>

namespace gossip {

// The call that a node must make.
struct Duty {
  CallKind kind;
  NodeId to;  // kNobody for its random contact.
  bool both_ways = false;
};

// The one round of a baseline's step.
struct Script {
  std::function<std::optional<Duty>(NodeId)> duty_of;
  std::function<Message(NodeId)> speech_of;
};

// Empty for any other step, and for one without a round.
std::optional<Script> baseline_script(const Transition& transition);

template <typename Reader>
void read_baseline(const Transition& transition, Reader& reader) {
  if (const std::optional<Script> script = baseline_script(transition)) {
    reader.next(script->duty_of,
                [&](const Call& call) { return script->speech_of(call.speaker()); });
  }
}

class RoundAudit {
 public:
  RoundAudit(const Transition& transition, Findings& findings)
      : transition_(&transition), findings_(&findings) {}

  // Audits the step's next round. `duty_of(node)` gives an optional Duty for each live node, and
  // `content_of(call)` the Message of a call whose speaker is alive. Needs one call a node at most.
  template <typename DutyOf, typename ContentOf>
  void next(const DutyOf& duty_of, const ContentOf& content_of) {
    const std::span<const Call> calls = transition_->calls_in(++nth_);
    if (findings_->any()) return;
    equal_lists_.clear();
    const auto owed = [&](NodeId node) -> std::optional<Duty> {
      if (transition_->before[node].failed || transition_->scenario.n == 1) return std::nullopt;
      return duty_of(node);
    };
    PerNode<bool> has_called(transition_->scenario.n);
    PerNode<bool> has_reply(transition_->scenario.n);
    for (const Call& call : calls) {
      const bool is_reply = call.kind == CallKind::kReply;
      (is_reply ? has_reply : has_called)[call.from] = true;
      const std::optional<Duty> duty = owed(call.from);
      const NodeId to = call.addressing == Addressing::kRandom ? kNobody : call.to;
      if (!duty || (is_reply ? !duty->both_ways : duty->kind != call.kind) || duty->to != to) {
        return findings_->add(Invariant::kProtocolCalls, call, spell(call.from, duty));
      }
      const Message content =
          transition_->before[call.speaker()].failed ? Message{} : content_of(call);
      if (!carries(call.message, content)) {
        return findings_->add(Invariant::kProtocolContent, call,
                              "a call that carries " + words(content));
      }
    }
    for (const NodeId node : transition_->nodes()) {
      const std::optional<Duty> duty = owed(node);
      if (!duty || (has_called[node] && has_reply[node] == duty->both_ways)) continue;
      return findings_->add(Invariant::kProtocolCalls, {node}, spell(node, duty),
                            has_called[node] ? "no reply is recorded" : "it makes no call",
                            transition_->record.rounds_before + nth_);
    }
  }

  // For each node, the smallest ID that was pushed to it in the round just read.
  [[nodiscard]] PerNode<NodeId> lowest_heard() const {
    PerNode<NodeId> lowest(transition_->scenario.n, kNobody);
    for (const Call& call : transition_->calls_in(nth_)) {
      lowest[call.to] = std::min(lowest[call.to], call.message.ids.first());
    }
    return lowest;
  }

 private:
  // A list that a whole cluster pulls is compared once. The lists outlive the audit of their round.
  bool carries(const Message& message, const Message& content) {
    if (content.ids.size() <= 1) return message == content;
    IdList& known_equal = equal_lists_.try_emplace(content.ids.begin(), content.ids).first->second;
    if (message != Message{known_equal, content.count, content.flag, content.rumor}) return false;
    known_equal = message.ids;
    return true;
  }

  static std::string spell(NodeId node, const std::optional<Duty>& duty) {
    if (!duty) return words(node) + " makes no call";
    return words(node) + (duty->kind == CallKind::kPush ? " pushes to " : " pulls from ") +
           (duty->to == kNobody ? "its contact" : words(duty->to)) +
           (duty->both_ways ? ", with a reply" : "");
  }

  const Transition* transition_;
  Findings* findings_;
  Round nth_ = 0;
  std::unordered_map<const NodeId*, IdList> equal_lists_;
};

}  // namespace gossip
