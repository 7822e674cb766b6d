// A node program may say whatever it has learned, and its state is only whether it has the rumor.
#include <fmt/format.h>

#include <gossipref/invariants/model/model_checks.hpp>
#include <gossipref/invariants/rulebook.hpp>

namespace gossip {
namespace {

// A count is charged as an ID is, and may reach n even where that is a power of two.
std::uint64_t largest_count(std::uint64_t n) { return std::uint64_t{1} << bits_per_id(n); }

std::string count_within(std::uint64_t largest) {
  return fmt::format("a count of at most {}", largest);
}

Invariant broken_by(const State& expected, const State& actual) {
  if (expected.failed || actual.failed) return Invariant::kModelFailedUnchanged;
  return actual.informed == expected.informed || actual.informed ? Invariant::kModelLearnedState
                                                                 : Invariant::kRumorKept;
}

}  // namespace

void check_free_messages(const Scenario& scenario, std::span<const Call> calls,
                         Findings& findings) {
  const std::uint64_t largest = largest_count(scenario.n);
  for (const Call& call : calls) {
    if (call.kind == CallKind::kReply)
      return findings.add(Invariant::kModelOneCall, call, "a PUSH or a PULL, and no reply");
    if (call.message.count > largest)
      return findings.add(Invariant::kNodeCount, call, count_within(largest));
  }
}

void check_free_states(const States& before, const StepRecord& record, Level level,
                       Findings& findings) {
  PerNode<bool> is_told(before.size());
  for (const Call& call : record.calls) {
    if (call.message.rumor) is_told[call.listener()] = true;
  }
  for (const NodeId node : before.nodes()) {
    State expected = before[node];
    const State& actual = record.states[node];
    // Without calls, any live node may have been told.
    if (!expected.failed && (level == Level::kCalls ? bool{is_told[node]} : actual.informed))
      expected.informed = true;
    if (actual == expected) continue;
    return findings.add(
        broken_by(expected, actual), {node},
        fmt::format("node {} is ({})", words(node), words(Rulebook::kModel, expected)),
        fmt::format("it is ({})", words(Rulebook::kModel, actual)));
  }
}

std::optional<Violation> judge_offered_answer(const Scenario& scenario, const Judge& judge,
                                              NodeId node, const Message& said) {
  const auto fault = [&](Invariant rule, std::string expected) {
    return Violation{.invariant = rule,
                     .round = static_cast<Round>(judge.summaries().size() + 1),
                     .nodes = {node},
                     .expected = std::move(expected),
                     .actual = fmt::format("{} says {}", words(node), words(said))};
  };
  if (said.rumor && !judge.states()[node].informed)
    return fault(Invariant::kModelKnownContent, no_use_of("the rumor", node));
  for (const NodeId id : said.ids) {
    if (!judge.knowledge().value().knows(node, id))
      return fault(Invariant::kModelKnownContent, no_use_of("ID " + words(id), node));
  }
  const std::uint64_t largest = largest_count(scenario.n);
  if (said.count > largest) return fault(Invariant::kNodeCount, count_within(largest));
  return std::nullopt;
}

}  // namespace gossip
