// Section 2's limits on calls and messages, which hold for any protocol.
#include <fmt/format.h>

#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/model/round_judge.hpp>
#include <gossipref/invariants/steps/lookups.hpp>
#include <gossipref/support/machine/large_arrays.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip {

RoundCalls RoundCalls::of(std::span<const Call> arrived, std::span<const Call> lost) {
  return {arrived.size(), arrived.size() + lost.size(),
          [=](std::size_t first, std::span<Call> into) {
            std::copy_n(first < arrived.size() ? &arrived[first] : &lost[first - arrived.size()],
                        into.size(), into.begin());
          }};
}

// A part stays in the cache while the checkers take turns with it.
void RoundCalls::for_each_part(
    const std::function<void(std::span<const Call>, std::size_t)>& visit) const {
  constexpr std::size_t kPart = 256;
  std::vector<Call> part;
  for (std::size_t first = 0; first < all; first += part.size()) {
    part.resize(std::min(kPart, (first < arrived ? arrived : all) - first));
    read(first, part);
    visit(part, first);
  }
}

void CallChecks::check(const RoundCalls& calls, std::span<const Call> part, std::size_t first,
                       const NodeSet& failed, Findings& findings) {
  if (first == 0) {
    has_called_ = has_reply_ = NodeSet(scenario_->n);
    make_zeros(first_pull_, scenario_->n);
  }
  for (const Call& call : part) {
    if (call.kind == CallKind::kPush) continue;
    prefetch(&first_pull_[index(call.to)]);
    failed.prefetch(call.to);
  }
  for (const Call& call : part) check_caller(call, failed, findings);
  if (first < calls.arrived) check_answers(calls, part, first, findings);
}

void CallChecks::check_caller(const Call& call, const NodeSet& failed, Findings& findings) {
  NodeSet& has_one = call.kind == CallKind::kReply ? has_reply_ : has_called_;
  const bool failed_speaks = !call.message.empty() && failed.contains(call.speaker());
  if (failed.contains(call.from) || failed_speaks) {
    const NodeId node = failed_speaks ? call.speaker() : call.from;
    findings.add(Invariant::kModelFailedSilent, {node, node == call.from ? call.to : call.from},
                 "silence from failed node " + words(node), words(call), call.round);
  }
  if (has_one.contains(call.from)) {
    findings.add(Invariant::kModelOneCall, call,
                 fmt::format("no second call by {} in this round", words(call.from)));
  }
  has_one.insert(call.from);
  if (call.addressing == Addressing::kDirect) return;
  const NodeId drawn = scenario_->n == 1 ? kNobody : contact(*scenario_, call.from, call.round);
  if (call.to != drawn) {
    findings.add(Invariant::kModelContact, call,
                 fmt::format("a call to its contact {}", words(drawn)));
  }
}

void CallChecks::check_answers(const RoundCalls& calls, std::span<const Call> part,
                               std::size_t first, Findings& findings) {
  std::vector<std::pair<const Call*, std::uint32_t>> repeats;
  for (const Call& call : part) {
    ++first;
    if (call.kind == CallKind::kPush) continue;
    std::uint32_t& earliest = first_pull_[index(call.to)];
    if (earliest == 0) {
      earliest = static_cast<std::uint32_t>(first);
    } else {
      repeats.emplace_back(&call, earliest - 1);
      calls.prefetch(earliest - 1);
    }
  }
  Call earlier;
  for (const auto& [call, position] : repeats) {
    calls.read(position, {&earlier, 1});
    if (earlier.message == call->message) continue;
    return findings.add(Invariant::kModelOneAnswer, *call,
                        "the same answer as when " + words(earlier));
  }
}

void check_calls(const Transition& transition, Findings& findings) {
  const NodeSet failed = FreeStates(transition.before).failed;
  CallChecks checks(transition.scenario);
  for (Round nth = 1; nth <= transition.record.rounds; ++nth) {
    const std::span<const Call> calls = transition.calls_in(nth);
    checks.check(RoundCalls::of(calls, {}), calls, 0, failed, findings);
  }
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
