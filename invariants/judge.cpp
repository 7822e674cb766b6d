#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/judge.hpp>
#include <gossipref/invariants/model/round_judge.hpp>
#include <gossipref/invariants/reporting/meters.hpp>
#include <gossipref/invariants/rulebook.hpp>
#include <gossipref/invariants/steps/implied_calls.hpp>
#include <stdexcept>

namespace gossip {

Judge::Judge(const Scenario& scenario, Level level) : Judge(scenario, level, Rulebook::kSteps) {}

Judge::Judge(const Scenario& scenario, Level level, Rulebook rulebook, const NetworkFaults* faults)
    : scenario_(&scenario),
      level_(level),
      rulebook_(rulebook),
      states_(initial_states(scenario)),
      sizes_(cluster_sizes(states_)),
      start_(take_census(states_, sizes_)) {
  if (rulebook == Rulebook::kModel) {
    round_judge_ = std::make_shared<RoundJudge>(scenario, FreeStates(states_), level, faults);
  } else if (level == Level::kCalls) {
    knowledge_.emplace(states_);
  }
}

bool Judge::observe(const StepRecord& record) { return observe_with_losses(record, {}); }

bool Judge::observe_with_losses(const StepRecord& record, std::span<const Call> lost) {
  const auto number = static_cast<StepNumber>(summaries_.size() + 1);
  const PlannedStep* planned = planned_step(*scenario_, number);
  if (!violations_.empty() || (planned == nullptr && rulebook_ == Rulebook::kSteps))
    throw std::logic_error("Judge::observe was called after the run had ended");
  Findings findings(planned, record);
  check_ranges(*scenario_, record, findings);
  const bool is_measurable = !findings.any();
  check_rounds(rounds_of(planned), record, number, rounds_, findings);
  if (is_measurable) {
    ClusterSizes sizes = cluster_sizes(record.states);
    const bool goes_on = !findings.any() && level_ > Level::kSteps;
    if (goes_on && planned == nullptr) check_free_round(record, lost, findings);
    if (goes_on && planned != nullptr)
      check_step({*scenario_, planned->step, record, states_, record.states, sizes_, sizes},
                 findings);
    summaries_.push_back(summarize(record, lost, sizes));
    if (scenario_->delta && !findings.any() && violations_.empty()) watch_fan_in(record, lost);
    states_ = record.states;
    sizes_ = std::move(sizes);
    rounds_ += record.rounds;
  }
  if (findings.any()) violations_ = findings.take();
  return violations_.empty();
}

void Judge::check_step(const Transition& transition, Findings& findings) {
  for (const auto checker : {check_states, check_coins, check_sizes, check_resizing, check_merging,
                             check_joining, check_rumor, check_baselines}) {
    checker(transition, findings);
  }
  if (!knowledge_) return;
  check_calls(transition, findings);
  check_message_sizes(transition, findings);
  knowledge_->check(transition, findings);
  if (!findings.any()) return check_protocol(transition, findings);
  if (const auto round = first_round_astray(transition)) findings.date_back_to(*round);
}

void Judge::check_free_round(const StepRecord& record, std::span<const Call> lost,
                             Findings& findings) {
  const FreeStates after(record.states);
  violations_ = round_judge_->observe(RoundCalls::of(record.calls, lost), after).violations;
  for (const NodeId node : AllNodes{violations_.empty() ? scenario_->n : 0}) {
    if (record.states[node] != after.of(node))
      return blame_free_state(node, after.of(node), record.states[node], findings);
  }
}

// At the level `states` a record need not hold the calls, but its states imply them.
void Judge::watch_fan_in(const StepRecord& record, std::span<const Call> lost) {
  const std::uint64_t to_beat = std::max(*scenario_->delta, hotspot_.calls);
  if (level_ != Level::kStates && summaries_.back().costs.max_fan_in <= to_beat) return;
  const Hotspot most = hotspot_of(*scenario_, states_, record, lost);
  if (most.calls > to_beat) hotspot_ = most;
}

StepSummary Judge::summarize(const StepRecord& record, std::span<const Call> lost,
                             const ClusterSizes& sizes) const {
  StepSummary summary{static_cast<StepNumber>(summaries_.size() + 1), record.rounds,
                      costs_of(*scenario_, record, lost), take_census(record.states, sizes)};
  const Census& earlier = summaries_.empty() ? start_ : summaries_.back().census;
  if (earlier.informed < earlier.alive && summary.census.informed == summary.census.alive) {
    summary.all_informed_in = last_informing_round(states_, record);
  }
  return summary;
}

Report Judge::report() const {
  Report report =
      report_by(rulebook_, *scenario_, start_, summaries_, digest_of(states_), violations_);
  locate_miss(report);
  return report;
}

void Judge::locate_miss(Report& report) const {
  name_left_out(
      *scenario_, [&](NodeId node) { return states_[node]; }, report);
  name_overloaded(hotspot_, report);
}

}  // namespace gossip
