#include <fmt/format.h>

#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/model/round_judge.hpp>

namespace gossip {
namespace {

// The checkers of the model are handed a step, and do not look at it. This one takes one round.
const Step kAnyRound = step::Gossip{};

std::vector<Violation> without_steps(std::vector<Violation> violations) {
  for (Violation& violation : violations) violation.step_text.clear();
  return violations;
}

std::string count_within(std::uint64_t largest) {
  return fmt::format("a count of at most {}", largest);
}

Invariant broken_by(const State& expected, const State& actual) {
  if (expected.failed || actual.failed) return Invariant::kModelFailedUnchanged;
  return actual.informed == expected.informed || actual.informed ? Invariant::kModelLearnedState
                                                                 : Invariant::kRumorKept;
}

}  // namespace

std::vector<Invariant> rules_of_rounds(Level level) {
  using enum Invariant;
  std::vector<Invariant> rules{kModelRange,           kModelRounds,       kModelFailedSilent,
                               kModelFailedUnchanged, kModelOneCall,      kModelContact,
                               kModelKnownAddress,    kModelKnownContent, kModelOneAnswer,
                               kModelLearnedState,    kRumorKept,         kNodeCount};
  std::erase_if(rules, [&](Invariant rule) { return facts_of(rule).needs > level; });
  return rules;
}

std::vector<Violation> judge_numbering(const StepRecord& record, Round number) {
  Findings findings(kAnyRound, record);
  check_rounds(kAnyRound, record, number, number - 1, findings);
  return without_steps(findings.take());
}

RoundJudge::RoundJudge(const Scenario& scenario, Level level)
    : scenario_(&scenario),
      states_(initial_states(scenario)),
      knowledge_(level == Level::kCalls ? std::make_unique<Knowledge>(states_) : nullptr),
      summary_{.census = take_census(states_)} {}

std::vector<Violation> RoundJudge::observe(const StepRecord& record) {
  const Round round = summary_.number + 1;
  const bool were_all_informed = summary_.census.informed == summary_.census.alive;
  summary_ = {round, record.rounds, costs_of(*scenario_, record), summary_.census};
  if (std::vector<Violation> misnumbered = judge_numbering(record, round); !misnumbered.empty())
    return misnumbered;

  Findings findings(kAnyRound, record);
  if (knowledge_) {
    const ClusterSizes none;
    check_calls({*scenario_, kAnyRound, record, states_, record.states, none, none}, findings);
    check_messages(record, findings);
    knowledge_->check_calls(record.calls, findings);
    knowledge_->learn_from(record.calls);
    tell_listeners(record);
  }
  check_states(record, findings);
  summary_.census.stranded = summary_.census.informed;
  if (!were_all_informed && summary_.census.informed == summary_.census.alive)
    summary_.all_informed_in = round;
  return without_steps(findings.take());
}

std::optional<Violation> RoundJudge::judge_answer(NodeId node, const Message& said) const {
  const auto fault = [&](Invariant rule, std::string expected) {
    return Violation{.invariant = rule,
                     .round = summary_.number + 1,
                     .nodes = {node},
                     .expected = std::move(expected),
                     .actual = fmt::format("{} says {}", words(node), words(said))};
  };
  if (said.rumor && !states_[node].informed)
    return fault(Invariant::kModelKnownContent, Knowledge::unlearned(node, "the rumor"));
  for (const NodeId id : said.ids) {
    if (!knowledge_->knows(node, id))
      return fault(Invariant::kModelKnownContent, Knowledge::unlearned(node, "ID " + words(id)));
  }
  const std::uint64_t largest = largest_count(scenario_->n);
  if (said.count > largest) return fault(Invariant::kNodeCount, count_within(largest));
  return std::nullopt;
}

void RoundJudge::check_messages(const StepRecord& record, Findings& findings) const {
  const std::uint64_t largest = largest_count(scenario_->n);
  for (const Call& call : record.calls) {
    if (call.kind == CallKind::kReply)
      return findings.add(Invariant::kModelOneCall, call, "a PUSH or a PULL, and no reply");
    if (call.message.count > largest)
      return findings.add(Invariant::kNodeCount, call, count_within(largest));
  }
}

void RoundJudge::tell_listeners(const StepRecord& record) {
  for (const Call& call : record.calls) {
    if (!call.message.rumor) continue;
    State& state = states_[call.listener()];
    if (state.failed || state.informed) continue;
    state.informed = true;
    ++summary_.census.informed;
  }
}

// Without calls, any live node may have been told.
void RoundJudge::check_states(const StepRecord& record, Findings& findings) {
  for (const NodeId node : states_.nodes()) {
    State& expected = states_[node];
    const State& actual = record.states[node];
    if (!knowledge_ && actual.informed && !expected.informed && !expected.failed) {
      expected.informed = true;
      ++summary_.census.informed;
    }
    if (actual == expected) continue;
    return findings.add(broken_by(expected, actual), {node},
                        fmt::format("node {} is ({})", words(node), words(expected)),
                        fmt::format("it is ({})", words(actual)));
  }
}

}  // namespace gossip
