// Whether a record can be read as a step of this run at all.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/model/model_checks.hpp>
#include <gossipref/invariants/rulebook.hpp>
#include <gossipref/support/numbers.hpp>
#include <unordered_set>

namespace gossip {
namespace {

std::string only_ids_below(std::uint64_t n) { return fmt::format("only IDs in 0..{}", n - 1); }

}  // namespace

void check_ranges(const Scenario& scenario, const StepRecord& record, Findings& findings) {
  if (record.states.size() != scenario.n) {
    return findings.add(Invariant::kModelRange, {}, counted(scenario.n, "state"),
                        counted(record.states.size(), "state"));
  }
  for (const NodeId node : record.states.nodes()) {
    const State& state = record.states[node];
    const auto is_wrong = [&](NodeId id) { return id != kNobody && index(id) >= scenario.n; };
    if (!is_wrong(state.follow) && !is_wrong(state.best) && !is_wrong(state.lead)) continue;
    return findings.add(Invariant::kModelRange, {node}, only_ids_below(scenario.n),
                        fmt::format("node {} is ({})", index(node), words(state)));
  }
  check_ranges(scenario, record.calls, findings);
}

void check_ranges(const Scenario& scenario, std::span<const Call> calls, Findings& findings) {
  constexpr std::size_t kShortList = 16;
  const auto is_stray = [&](NodeId node) { return index(node) >= scenario.n; };
  std::unordered_set<const NodeId*> seen_lists;  // A whole cluster may pull the same one.
  for (const Call& call : calls) {
    const IdList& ids = call.message.ids;
    const bool is_new = ids.size() <= kShortList || seen_lists.insert(ids.begin()).second;
    if (is_stray(call.from) || is_stray(call.to) ||
        (is_new && std::any_of(ids.begin(), ids.end(), is_stray))) {
      return findings.add(Invariant::kModelRange, call, only_ids_below(scenario.n));
    }
  }
}

void check_rounds(const Step& step, const StepRecord& record, StepNumber number,
                  Round rounds_before, Findings& findings) {
  check_rounds(rounds_of(step), record, number, rounds_before, findings);
}

void check_rounds(Round rounds, const StepRecord& record, StepNumber number, Round rounds_before,
                  Findings& findings) {
  if (record.number != number || record.rounds_before != rounds_before || record.rounds != rounds) {
    constexpr const char* kSpan = "step {} takes {} after round {}";
    return findings.add(
        Invariant::kModelRounds, {},
        fmt::format(kSpan, number, counted(rounds, "round"), rounds_before),
        fmt::format(kSpan, record.number, counted(record.rounds, "round"), record.rounds_before));
  }
  Round earliest = rounds_before + 1;
  for (const Call& call : record.calls) {
    if (call.round < earliest || call.round > rounds_before + rounds) {
      return findings.add(
          Invariant::kModelRounds, call,
          fmt::format("calls in order of their rounds, within the {} after round {}", rounds,
                      rounds_before));
    }
    earliest = call.round;
  }
}

std::vector<Violation> judge_rounds(const Scenario& scenario, const StepRecord& record,
                                    StepNumber number) {
  // Only node programs have no steps. A number outside a plan throws.
  const PlannedStep* planned = scenario.steps.empty() ? nullptr : &scenario.steps.at(number - 1);
  Findings findings(planned, record);
  check_rounds(rounds_of(planned), record, number, record.rounds_before, findings);
  return findings.take();
}

}  // namespace gossip
