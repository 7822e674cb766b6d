#include <fmt/format.h>

#include <cmath>
#include <gossipref/properties/conformance/scorecard.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip {
namespace {

// The chance that fair coins and picks fail a run.
constexpr double kFalseAlarm = 1e-9;

// Plans aim to miss once in 10,000 runs. Even at ten times that rate, more misses than this come
// less than once in a million, by a union bound over which of the runs miss.
std::uint64_t most_unlucky_misses(std::uint64_t runs) {
  constexpr double kMissRate = 1e-3;
  const double least_log_chance = std::log(1e-6);
  double log_chance = 0;
  for (std::uint64_t misses = 0; misses < runs; ++misses) {
    log_chance +=
        std::log(kMissRate * static_cast<double>(runs - misses) / static_cast<double>(misses + 1));
    if (log_chance < least_log_chance) return misses;
  }
  return runs;
}

StepSet in_both(const StepSet& one, const StepSet& other) {
  return without(one, without(one, other));
}

}  // namespace

// A candidate that declares nothing is taken to have what is asked for.
StepSet Scorecard::agree_on_steps(const std::optional<StepSet>& declared) {
  StepSet wanted = options_.steps.value_or(paper_steps());
  if (options_.given && !options_.must_cover_steps) {
    wanted.clear();
    for (const Case& given : *options_.given) wanted.merge(steps_in(given.scenario));
  } else if (!options_.steps && declared) {
    wanted.merge(in_both(all_steps(), *declared));
  }
  result_.left_out = without(wanted, declared.value_or(wanted));
  return without(wanted, result_.left_out);
}

void Scorecard::enter(const Case& the_case, const Finding& finding) {
  const Trial& trial = finding.trial;
  const Scenario& scenario = the_case.scenario;
  result_.cases_run.push_back(the_case.name);
  const auto now = std::chrono::steady_clock::now();
  result_.seconds.push_back(std::chrono::duration<double>(now - last_entry_).count());
  last_entry_ = now;
  result_.tested.merge(steps_in(scenario));
  result_.fair_runs += the_case.is_fair ? 1 : 0;
  result_.fair_misses += the_case.is_fair && trial.missed ? 1 : 0;
  result_.reach = furthest(result_.reach, finding.reach);
  luck_.add(finding.luck);
  cases_without_fan_in_ += finding.gave_fan_in ? 0 : 1;
  has_own_costs_ = has_own_costs_ && trial.answer.has_own_costs;
  if (!scenario.steps.empty()) most_nodes_in_a_step_ = std::max(most_nodes_in_a_step_, scenario.n);
  if (trial.level == Level::kSteps) {
    ++result_.cases_by_digest;
    least_brief_n_ = std::min(least_brief_n_, scenario.n);
  } else {
    result_.level = std::min(result_.level, trial.level);
  }
}

ConformResult Scorecard::result(const StepSet& steps) {
  if (result_.cases_by_digest > 0 && result_.cases_by_digest == result_.cases_run.size())
    result_.level = Level::kSteps;
  if (!result_.cases_run.empty()) list_what_was_trusted();
  if (result_.failure) return std::move(result_);
  result_.unreached = without(steps, result_.tested);
  if (options_.must_cover_steps) {
    for (const std::string& name : std::exchange(result_.unreached, {})) {
      if (options_.steps || paper_steps().contains(name)) result_.left_out.insert(name);
    }
  }
  if (!options_.given && !steps.empty() && most_nodes_in_a_step_ < options_.max_n)
    result_.unreached_n = options_.max_n;
  if (options_.mode == Mode::kRules) judge_statistics();
  return std::move(result_);
}

void Scorecard::judge_statistics() {
  std::string faults;
  const std::uint64_t allowed = most_unlucky_misses(result_.fair_runs);
  if (result_.fair_misses > allowed) {
    faults = fmt::format(
        "it missed the goal in {} of {} of the algorithms; at most {} may be bad luck\n",
        result_.fair_misses, counted(result_.fair_runs, "run"), allowed);
  }
  // The contacts are ours, and often hostile.
  for (const Caveat& doubt : luck_.doubts(kFalseAlarm)) {
    if (doubt.subject != "contacts") faults += doubt.text + "\n";
  }
  if (!faults.empty()) result_.statistics = faults;
}

void Scorecard::list_what_was_trusted() {
  std::vector<Caveat>& trusted = result_.caveats.trusted;
  if (result_.level == Level::kStates)
    trusted.push_back(
        {"calls", "that it makes the calls of each step, which its traces leave out"});
  if (result_.cases_by_digest > 0) {
    trusted.push_back({"calls", fmt::format("the calls of {}, where only digests, counts and costs "
                                            "were compared",
                                            counted(result_.cases_by_digest, "large case"))});
  }
  if (!has_own_costs_)
    trusted.push_back({"costs", "its costs, since it gives none and the reference's stand in"});
  if (cases_without_fan_in_ > 0) {
    trusted.push_back({"costs", fmt::format("its fan-in, which it left out in {}",
                                            counted(cases_without_fan_in_, "case"))});
  }
  if (options_.mode == Mode::kExact) return;
  trusted.push_back({"coins", fmt::format("its own coins, beyond a test of {} for fairness",
                                          counted(luck_.coins(), "coin"))});
  trusted.push_back({"picks", fmt::format("its own picks, beyond a test of {} for fairness",
                                          counted(luck_.picks(), "pick"))});
}

}  // namespace gossip
