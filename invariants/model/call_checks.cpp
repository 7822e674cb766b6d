// Section 2's limits on calls and messages, which hold for any protocol.
#include <fmt/format.h>

#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/model/model_checks.hpp>
#include <gossipref/invariants/steps/lookups.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip {
namespace {

void check_callers(const Scenario& scenario, const States& before, std::span<const Call> calls,
                   std::span<const Call> lost, Findings& findings) {
  PerNode<bool> has_called(scenario.n);
  PerNode<bool> has_reply(scenario.n);
  const auto check = [&](const Call& call) {
    PerNode<bool>& has_one = call.kind == CallKind::kReply ? has_reply : has_called;
    const bool failed_speaks = !call.message.empty() && before[call.speaker()].failed;
    if (before[call.from].failed || failed_speaks) {
      const NodeId failed = failed_speaks ? call.speaker() : call.from;
      findings.add(Invariant::kModelFailedSilent,
                   {failed, failed == call.from ? call.to : call.from},
                   "silence from failed node " + words(failed), words(call), call.round);
    }
    if (has_one[call.from]) {
      findings.add(Invariant::kModelOneCall, call,
                   fmt::format("no second call by {} in this round", words(call.from)));
    }
    has_one[call.from] = true;
    if (call.addressing == Addressing::kDirect) return;
    const NodeId drawn = scenario.n == 1 ? kNobody : contact(scenario, call.from, call.round);
    if (call.to != drawn) {
      findings.add(Invariant::kModelContact, call,
                   fmt::format("a call to its contact {}", words(drawn)));
    }
  };
  for (const std::span<const Call> some : {calls, lost}) {
    for (const Call& call : some) check(call);
  }
}

void check_answers(const Scenario& scenario, std::span<const Call> calls, Findings& findings) {
  PerNode<const Call*> first_pull;
  for (const Call& call : calls) {
    if (call.kind == CallKind::kPush) continue;
    if (first_pull.size() == 0) first_pull = PerNode<const Call*>(scenario.n);
    const Call*& first = first_pull[call.to];
    if (first == nullptr) first = &call;
    if (first->message == call.message) continue;
    return findings.add(Invariant::kModelOneAnswer, call,
                        "the same answer as when " + words(*first));
  }
}

}  // namespace

void check_calls(const Scenario& scenario, const States& before, std::span<const Call> calls,
                 std::span<const Call> lost, Findings& findings) {
  check_callers(scenario, before, calls, lost, findings);
  check_answers(scenario, calls, findings);
}

void check_calls(const Transition& transition, Findings& findings) {
  for (Round nth = 1; nth <= transition.record.rounds; ++nth)
    check_calls(transition.scenario, transition.before, transition.calls_in(nth), {}, findings);
}

void check_message_sizes(const Transition& transition, Findings& findings) {
  const std::optional<ClusterSize> part_size = part_size_of(transition.step);
  const bool is_median = std::holds_alternative<step::MedianCounter>(transition.step);
  for (const Call& call : transition.record.calls) {
    const Message& message = call.message;
    const int kinds = (message.ids.empty() ? 0 : 1) + (message.count ? 1 : 0) +
                      (message.rumor && !(is_median && message.count) ? 1 : 0);
    if (kinds <= 1 && message.ids.size() <= 1) continue;
    const bool may_list = part_size && call.kind == CallKind::kPull;
    const std::uint64_t most =
        may_list ? std::max<std::uint64_t>(1, transition.size_before[call.to] / *part_size) : 1;
    if (kinds == 1 && message.ids.size() <= most) continue;
    return findings.add(Invariant::kMessageSize, call,
                        fmt::format("at most {}, or one count, or the rumor", counted(most, "ID")));
  }
}

}  // namespace gossip
