// A node program may say whatever it has learned, and its state is only whether it has the rumor.
// A call is lost, and a node crashes, exactly when the run's faults say so.
#include <fmt/format.h>

#include <gossipref/invariants/model/round_judge.hpp>
#include <gossipref/invariants/rulebook.hpp>

namespace gossip {
namespace {

// A count is charged as an ID is, and may reach n even where that is a power of two.
std::uint64_t largest_count(std::uint64_t n) { return std::uint64_t{1} << bits_per_id(n); }

std::string count_within(std::uint64_t largest) {
  return fmt::format("a count of at most {}", largest);
}

}  // namespace

FreeStates::FreeStates(const States& states) : failed(states.size()), informed(states.size()) {
  for (const NodeId node : states.nodes()) {
    if (states[node].failed) failed.insert(node);
    if (states[node].informed) informed.insert(node);
  }
}

FreeStates::FreeStates(const Scenario& scenario) : failed(scenario.n), informed(scenario.n) {
  const PerNode<bool> has_failed = failed_nodes(scenario);
  for (const NodeId node : has_failed.nodes()) {
    if (has_failed[node]) failed.insert(node);
  }
  for (const NodeId node : source_nodes(scenario, has_failed)) {
    if (!has_failed[node]) informed.insert(node);
  }
}

Census FreeStates::census() const {
  const std::uint64_t count = informed.size_outside(failed);
  return {.alive = failed.n() - failed.size(), .informed = count, .stranded = count};
}

StepSummary summary_of_round(Round round, const Census& before, const FreeStates& after,
                             const Costs& costs) {
  StepSummary summary{round, 1, costs, after.census()};
  if (before.informed < before.alive && summary.census.informed == summary.census.alive)
    summary.all_informed_in = round;
  return summary;
}

RoundJudge::RoundJudge(const Scenario& scenario, const FreeStates& start, Level level,
                       const NetworkFaults* faults)
    : scenario_(&scenario),
      level_(level),
      states_(start),
      call_checks_(scenario),
      meter_(scenario) {
  if (level == Level::kCalls) knowledge_.emplace(Knowledge(start.informed));
  if (faults != nullptr) faults_.emplace(*faults, scenario.seed, start.failed);
}

// If the faults were not followed, the rest would only show what came of that.
JudgedRound RoundJudge::observe(const RoundCalls& calls, const FreeStates& after) {
  const StepRecord round{round_ + 1, round_, 1};
  ++round_;
  Findings of_faults(nullptr, round);
  Findings findings(nullptr, round);
  if (faults_) check_crashes(after.failed, of_faults);
  if (faults_ && faults_->seeded().capacity) turn_away(calls);
  meter_.restart();
  calls.for_each_part([&](std::span<const Call> part, std::size_t first) {
    const bool are_lost = first >= calls.arrived;
    check_ranges(*scenario_, part, findings);
    if (findings.has(Invariant::kModelRange)) return;
    if (faults_) check_losses(part, are_lost, of_faults);
    meter_.add(part);
    if (!knowledge_) return;
    call_checks_.check(calls, part, first, states_.failed, findings);
    check_messages(part, findings);
    knowledge_->check_calls(part, findings);
    if (!are_lost) knowledge_->note(part);
  });
  if (knowledge_) knowledge_->learn();
  // Without calls, any live node may have been told.
  check_states(knowledge_ ? knowledge_->told() : after.informed, after, findings);
  states_ = after;
  return {(of_faults.any() ? of_faults : findings).take(), meter_.costs(), meter_.hotspot()};
}

void RoundJudge::check_crashes(const NodeSet& failed, Findings& findings) {
  // Without calls, whoever is shown to crash may have been the busiest.
  if (level_ < Level::kCalls && faults_->is_busiest_next())
    failed.for_each([&](NodeId node) { faults_->count_arrival(node); });
  for (const NodeId node : faults_->begin_round()) {
    states_.failed.insert(node);
    if (failed.contains(node)) continue;
    findings.add(Invariant::kModelCrash, {node},
                 fmt::format("node {} crashes in this round, as the faults say", words(node)),
                 "it lives on");
  }
  failed.for_each_outside(states_.failed, [&](NodeId node) {
    findings.add(Invariant::kModelCrash, {node},
                 fmt::format("node {} lives on, since no fault crashes it", words(node)),
                 "it has crashed");
  });
}

// A call that is out of range is found later.
void RoundJudge::turn_away(const RoundCalls& calls) {
  faults_->turn_away([&](const FaultSchedule::CallVisit& visit) {
    calls.for_each_part([&](std::span<const Call> part, std::size_t /*first*/) {
      for (const Call& call : part) {
        if (index(std::max(call.from, call.to)) < scenario_->n) visit(call.from, call.to);
      }
    });
  });
}

void RoundJudge::check_losses(std::span<const Call> calls, bool are_lost, Findings& findings) {
  for (const Call& call : calls) {
    if (!are_lost) {
      faults_->count_arrival(call.to);
      if (faults_->is_lost(call))
        findings.add(Invariant::kModelLoss, call, "this call is lost, as the faults say");
    } else if (call.round != round_ || !faults_->is_lost(call)) {
      findings.add(Invariant::kModelLoss, call, "this call arrives, since no fault loses it");
    } else if (call.kind != CallKind::kPush && !call.message.empty()) {
      findings.add(Invariant::kModelLoss, call, "no answer, since this call is lost");
    }
  }
}

void RoundJudge::check_messages(std::span<const Call> calls, Findings& findings) const {
  const std::uint64_t largest = largest_count(scenario_->n);
  for (const Call& call : calls) {
    if (call.round != round_)
      return findings.add(Invariant::kModelRounds, call, fmt::format("a call in round {}", round_));
    if (call.kind == CallKind::kReply)
      return findings.add(Invariant::kModelOneCall, call, "a PUSH or a PULL, and no reply");
    if (call.message.count > largest)
      return findings.add(Invariant::kNodeCount, call, count_within(largest));
  }
}

void RoundJudge::check_states(const NodeSet& told, const FreeStates& after,
                              Findings& findings) const {
  FreeStates expected = states_;
  told.for_each_outside(states_.informed, [&](NodeId node) {
    if (!states_.failed.contains(node)) expected.informed.insert(node);
  });
  if (after.failed == expected.failed && after.informed == expected.informed) return;
  for (const NodeId node : AllNodes{scenario_->n}) {
    if (after.of(node) != expected.of(node))
      return blame_free_state(node, expected.of(node), after.of(node), findings);
  }
}

void blame_free_state(NodeId node, const State& expected, const State& actual, Findings& findings) {
  using enum Invariant;
  const Invariant broken = expected.failed || actual.failed        ? kModelFailedUnchanged
                           : expected.informed && !actual.informed ? kRumorKept
                                                                   : kModelLearnedState;
  findings.add(broken, {node},
               fmt::format("node {} is ({})", words(node), words(Rulebook::kModel, expected)),
               fmt::format("it is ({})", words(Rulebook::kModel, actual)));
}

std::optional<Violation> RoundJudge::judge_offered_answer(NodeId node, const Message& said) const {
  const auto fault = [&](Invariant rule, std::string expected) {
    return Violation{.invariant = rule,
                     .round = round_ + 1,
                     .nodes = {node},
                     .expected = std::move(expected),
                     .actual = fmt::format("{} says {}", words(node), words(said))};
  };
  if (said.rumor && !states_.informed.contains(node))
    return fault(Invariant::kModelKnownContent, no_use_of("the rumor", node));
  for (const NodeId id : said.ids) {
    if (!knowledge_.value().knows(node, id))
      return fault(Invariant::kModelKnownContent, no_use_of("ID " + words(id), node));
  }
  if (!said.count || said.count <= largest_count(scenario_->n)) return std::nullopt;
  return fault(Invariant::kNodeCount, count_within(largest_count(scenario_->n)));
}

}  // namespace gossip
