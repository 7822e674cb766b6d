#include <gossipref/invariants/rulebook.hpp>
#include <gossipref/invariants/wording.hpp>

namespace gossip {

const PlannedStep* planned_step(const Scenario& scenario, StepNumber number) {
  return number >= 1 && number <= scenario.steps.size() ? &scenario.steps[number - 1] : nullptr;
}

std::vector<Invariant> invariants_of(Rulebook rulebook, Level level, bool has_faults) {
  using enum Invariant;
  std::vector<Invariant> binding;
  for (const InvariantFacts& facts : all_invariants()) {
    const bool is_of_model = facts.invariant <= kModelLearnedState || facts.invariant == kRumorKept;
    if (rulebook == Rulebook::kSteps || is_of_model) binding.push_back(facts.invariant);
  }
  if (rulebook == Rulebook::kModel) binding.push_back(kNodeCount);
  if (has_faults) binding.insert(binding.end(), {kModelLoss, kModelCrash});
  std::erase_if(binding, [&](Invariant invariant) { return facts_of(invariant).needs > level; });
  return binding;
}

Report report_by(Rulebook rulebook, const Scenario& scenario, const Census& start,
                 std::vector<StepSummary> steps, Digest digest, std::vector<Violation> violations) {
  return (rulebook == Rulebook::kSteps ? make_report : report_on_rounds)(
      scenario, start, std::move(steps), digest, std::move(violations));
}

void name_left_out(const Scenario& scenario, const std::function<State(NodeId)>& state_of,
                   Report& report) {
  if (!report.miss || scenario.goal == Goal::kNone) return;
  const bool is_of_rumor = scenario.goal == Goal::kInformed;
  const Census& end = report.census;
  report.count_left_out = end.alive - (is_of_rumor ? end.informed : end.clustered);
  for (const NodeId node : AllNodes{scenario.n}) {
    if (report.left_out.size() == std::min<std::uint64_t>(report.count_left_out, kMostNodesNamed))
      break;
    const State state = state_of(node);
    if (!state.failed && (is_of_rumor ? !state.informed : state.follow == kNobody))
      report.left_out.push_back(node);
  }
  if (!report.left_out.empty()) report.miss_place.value().node = report.left_out.front();
}

void name_overloaded(const Hotspot& most, Report& report) {
  if (most.node == kNobody || !report.miss_place || !report.miss_place->overloaded_step) return;
  report.miss_place = {most.round, most.round, report.miss_place->overloaded_step, most.node};
}

std::string words(Rulebook rulebook, const State& state) {
  State plain;
  plain.failed = state.failed;
  plain.informed = state.informed;
  if (rulebook == Rulebook::kSteps || state != plain) return words(state);
  return std::string(state.failed ? "down, " : "") + (state.informed ? "informed" : "uninformed");
}

std::string unit_of(Rulebook rulebook) { return rulebook == Rulebook::kSteps ? "step" : "round"; }

}  // namespace gossip
