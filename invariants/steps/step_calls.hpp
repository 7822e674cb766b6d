// The calls that each step consists of, given the states around it. One description serves to audit
// recorded calls and to work out those that were not recorded.
#pragma once

#include <algorithm>
#include <gossipref/invariants/steps/round_audit.hpp>

namespace gossip {

// A Reader has RoundAudit's `next`, which is called once for each round, and its `lowest_heard`.
template <typename Reader>
class StepCalls {
 public:
  StepCalls(const Transition& transition, Reader& reader)
      : transition_(transition),
        before_(transition.before),
        after_(transition.after),
        reader_(reader) {}

  void operator()(const step::Seed& /*seed*/) {}

  void operator()(const step::Activate& activate) {
    if (activate.probability.is_one()) return;
    to_leader(CallKind::kPull, kAll,
              [&](const Call& call) { return Message{.flag = after_[call.to].active}; });
  }

  void operator()(const step::Size& /*size*/) {
    to_leader(CallKind::kPush, kAll, caller_id);
    to_leader(CallKind::kPull, kAll,
              [&](const Call& call) { return Message{.count = after_[call.to].size}; });
  }

  void operator()(const step::Dissolve& /*dissolve*/) {
    to_leader(CallKind::kPush, kAll, caller_id);
    pull_destination(kAll);
  }

  void operator()(const step::Resize& /*resize*/) {
    to_leader(CallKind::kPush, kAll, caller_id);
    pull_parts(kAll);
  }

  void operator()(const step::Recruit& /*recruit*/) { push_leader(kActive); }

  void operator()(const step::CheckGrowth& /*check*/) {
    to_leader(CallKind::kPush, kActive, [&](const Call& call) {
      return Message{.ids = IdList(call.from), .flag = before_[call.from].joined};
    });
    pull_parts(kActive);
  }

  void operator()(const step::Absorb& absorb) {
    push_leader(kActive);
    PerNode<NodeId> relay = reader_.lowest_heard();
    if (absorb.choice == step::Absorb::Choice::kRandom) accept_any_heard(relay);
    to_leader(
        CallKind::kPush,
        [&](NodeId node, const State& state) { return !state.active && relay[node] != kNobody; },
        [&](const Call& call) { return Message{.ids = IdList(relay[call.from])}; });
    pull_destination([](NodeId /*node*/, const State& state) { return !state.active; });
  }

  void operator()(const step::MergeDown& /*merge*/) {
    push_leader([](NodeId /*node*/, const State& state) { return state.follow != kNobody; });
    const PerNode<NodeId> pushed = reader_.lowest_heard();
    to_leader(
        CallKind::kPush,
        [&](NodeId node, const State& state) { return pushed[node] < state.follow; },
        [&](const Call& call) { return Message{.ids = IdList(pushed[call.from])}; });
    const PerNode<NodeId> relayed = reader_.lowest_heard();
    const auto wish = [&](NodeId leader) {
      return std::min({leader, pushed[leader], relayed[leader]});
    };
    reader_.next(
        [&](NodeId node) -> std::optional<Duty> {
          if (!transition_.leads(node) || wish(node) == node) return std::nullopt;
          return Duty{CallKind::kPull, wish(node)};
        },
        [&](const Call& call) {
          return wish(call.to) == call.to ? membership(before_[call.to]) : Message{};
        });
    pull_destination(kAll);
  }

  void operator()(const step::Pull& /*pull*/) {
    to_contact(
        CallKind::kPull,
        [](NodeId /*node*/, const State& state) { return state.follow == kNobody; },
        [&](const Call& call) {
          return transition_.clustered(call.to) ? membership(before_[call.to]) : Message{};
        });
  }

  void operator()(const step::Share& share) {
    const bool all_send = share.senders == step::Share::Senders::kInformed;
    to_leader(
        CallKind::kPush,
        [&](NodeId /*node*/, const State& state) {
          return state.informed && (all_send || !state.pushed);
        },
        rumor);
    to_leader(CallKind::kPull, kUninformed,
              [&](const Call& call) { return Message{.rumor = after_[call.to].informed}; });
  }

  void operator()(const step::PushRumor& /*push*/) {
    to_contact(
        CallKind::kPush,
        [&](NodeId node, const State& /*state*/) { return transition_.newly_informed(node); },
        rumor);
  }

  void operator()(const step::PullRumor& /*pull*/) {
    to_contact(CallKind::kPull, kUninformed,
               [&](const Call& call) { return Message{.rumor = before_[call.to].informed}; });
  }

  template <typename Baseline>
  void operator()(const Baseline& /*baseline*/) {
    read_baseline(transition_, reader_);
  }

 private:
  static constexpr auto kAll = [](NodeId /*node*/, const State& /*state*/) { return true; };
  static constexpr auto kActive = [](NodeId /*node*/, const State& state) { return state.active; };
  static constexpr auto kUninformed = [](NodeId /*node*/, const State& state) {
    return !state.informed;
  };

  static Message caller_id(const Call& call) { return {.ids = IdList(call.from)}; }
  static Message rumor(const Call& /*call*/) { return {.rumor = true}; }
  static Message membership(const State& state) {
    return {.ids = IdList(state.follow), .flag = state.active};
  }

  template <typename Who, typename Content>
  void to_leader(CallKind kind, const Who& who, const Content& content) {
    reader_.next(
        [&](NodeId node) -> std::optional<Duty> {
          if (!transition_.is_follower(node) || !who(node, before_[node])) return std::nullopt;
          return Duty{kind, before_[node].follow};
        },
        content);
  }

  template <typename Who, typename Content>
  void to_contact(CallKind kind, const Who& who, const Content& content) {
    reader_.next(
        [&](NodeId node) -> std::optional<Duty> {
          if (!who(node, before_[node])) return std::nullopt;
          return Duty{kind, kNobody};
        },
        content);
  }

  template <typename Who>
  void push_leader(const Who& who) {
    to_contact(CallKind::kPush, who,
               [&](const Call& call) { return Message{.ids = IdList(before_[call.from].follow)}; });
  }

  template <typename Who>
  void pull_destination(const Who& who) {
    to_leader(CallKind::kPull, who, [&](const Call& call) { return membership(after_[call.to]); });
  }

  template <typename Who>
  void pull_parts(const Who& who) {
    PerNode<std::uint32_t> slot(before_.size());
    std::vector<std::vector<NodeId>> leaders(1);
    for (const NodeId node : before_.nodes()) {
      if (after_[node].follow != node || !transition_.clustered(node)) continue;
      std::uint32_t& mine = slot[before_[node].follow];
      if (mine == 0) {
        mine = static_cast<std::uint32_t>(leaders.size());
        leaders.emplace_back();
      }
      leaders[mine].push_back(node);
    }
    const std::vector<IdList> lists(leaders.begin(), leaders.end());
    to_leader(CallKind::kPull, who, [&](const Call& call) {
      return Message{.ids = lists[slot[call.to]], .flag = after_[call.to].active};
    });
  }

  // Where a follower relayed an ID that it really heard, that is the one to expect.
  void accept_any_heard(PerNode<NodeId>& relay) const {
    PerNode<NodeId> relayed(before_.size(), kNobody);
    for (const Call& call : transition_.calls_in(2)) relayed[call.from] = call.message.ids.first();
    for (const Call& call : transition_.calls_in(1)) {
      if (call.message.ids.first() == relayed[call.to]) relay[call.to] = relayed[call.to];
    }
  }

  const Transition& transition_;
  const States& before_;
  const States& after_;
  Reader& reader_;
};

}  // namespace gossip
