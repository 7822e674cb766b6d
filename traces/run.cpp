#include <gossipref/invariants/wording.hpp>
#include <gossipref/traces/json/writing.hpp>
#include <gossipref/traces/judging.hpp>

namespace gossip {
namespace {

bool overlooks_fan_in(const Scenario& scenario, const Footer& blind, const Footer& measured) {
  const Census& end = measured.totals.census;
  const bool reaches_the_rest =
      scenario.goal == Goal::kNone ||
      (scenario.goal == Goal::kInformed ? end.informed == end.alive && end.informed > 0
                                        : end.clustered == end.alive);
  return blind.verdict == Verdict::kHeld && !blind.totals.costs.max_fan_in &&
         measured.verdict == Verdict::kMiss && reaches_the_rest;
}

}  // namespace

Footer footer_of(const Report& report) {
  return {{static_cast<StepNumber>(report.steps.size()), report.rounds, report.costs, report.census,
           report.digest},
          report.verdict(),
          report.rounds_to_inform,
          report.violations,
          report.is_cut,
          report.lost_calls};
}

const NodeNotes& Run::notes() const {
  static const NodeNotes none;
  return none;
}

std::uint64_t most_steps(const Run& run) {
  const std::optional<Hosting> hosting = run.hosting();
  return hosting ? hosting->max_rounds : run.scenario().steps.size();
}

std::string action_of(const Run& run, StepNumber step) {
  const PlannedStep* planned = planned_step(run.scenario(), step);
  return planned != nullptr ? describe(planned->step) : "";
}

std::optional<Mismatch> first_mismatch(const Figures& left, const Figures& right) {
  Census comparable = right.census;
  comparable.stranded = left.census.stranded;  // Traces leave it out.
  if (left.step == right.step && left.rounds == right.rounds && left.costs == right.costs &&
      left.census == comparable && left.digest == right.digest) {
    return std::nullopt;
  }
  if (left.step != right.step)
    return Mismatch{"steps", std::to_string(left.step), std::to_string(right.step)};
  Json ours;
  Json theirs;
  add_figures(ours, left);
  add_figures(theirs, right);
  for (const auto& [key, value] : ours.items()) {
    if (value.is_null() || theirs[key].is_null() || value == theirs[key]) continue;
    return Mismatch{key, compact(value), compact(theirs[key])};
  }
  return std::nullopt;
}

std::optional<Mismatch> first_mismatch(const Footer& left, const Footer& right) {
  if (auto mismatch = first_mismatch(left.totals, right.totals)) return mismatch;
  if (left.verdict && right.verdict && left.verdict != right.verdict) {
    return Mismatch{"verdict", std::string(name_of(*left.verdict)),
                    std::string(name_of(*right.verdict))};
  }
  if (left.verdict && right.verdict && left.rounds_to_inform != right.rounds_to_inform) {
    return Mismatch{"rounds_to_inform", compact(or_null(left.rounds_to_inform)),
                    compact(or_null(right.rounds_to_inform))};
  }
  if (left.is_cut != right.is_cut)
    return Mismatch{"cut", compact(left.is_cut), compact(right.is_cut)};
  if (left.lost_calls && right.lost_calls && left.lost_calls != right.lost_calls)
    return Mismatch{"lost_calls", compact(*left.lost_calls), compact(*right.lost_calls)};
  return std::nullopt;
}

std::optional<Mismatch> first_mismatch(const Scenario& scenario, const Footer& left,
                                       const Footer& right) {
  if (overlooks_fan_in(scenario, left, right) || overlooks_fan_in(scenario, right, left))
    return first_mismatch(left.totals, right.totals);
  return first_mismatch(left, right);
}

}  // namespace gossip
