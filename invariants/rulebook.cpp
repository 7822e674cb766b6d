#include <gossipref/invariants/rulebook.hpp>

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

}  // namespace gossip
