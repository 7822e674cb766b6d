#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/checksum.hpp>
#include <gossipref/experiments/plan_name.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip::experiments {
namespace {

// Such plans have had the repair of erratum 10.
bool resizes_after_squaring(const Setting& setting) try {
  const std::vector<PlannedStep> steps = request_for(setting).scenario.steps;
  const auto is_such_pair = [](const PlannedStep& one, const PlannedStep& next) {
    return one == PlannedStep{step::Absorb{step::Absorb::Choice::kRandom}, "SquareClusters"} &&
           std::holds_alternative<step::Resize>(next.step);
  };
  return std::adjacent_find(steps.begin(), steps.end(), is_such_pair) != steps.end();
} catch (const InputError&) {
  return false;
}

}  // namespace

std::string name_of_plan(const Scenario& scenario) {
  Checksum checksum;
  for (const PlannedStep& planned : scenario.steps) checksum.add(describe(planned.step) + "\n");
  return checksum.name();
}

std::string name_of_scenario(Scenario scenario) {
  scenario.seed = Seed{1};
  scenario.algorithm.clear();
  for (PlannedStep& planned : scenario.steps) planned.procedure.clear();
  return Checksum().add(scenario_json(scenario).dump()).name();
}

Setting sample_of_plan(const Setting& setting) {
  return setting.protocol.has_plan() ? setting : Setting{setting.protocol};
}

bool is_plan_name(std::string_view text) {
  return text == kEarlierPlan ||
         (text.size() == 1 + Checksum::kNameDigits && text.front() == 'p' &&
          text.find_first_not_of("0123456789abcdef", 1) == std::string_view::npos);
}

bool has_changed_since_version_1(const Setting& setting) {
  if (setting.n == 1 || !is_in_paper(setting.protocol)) return false;
  return setting.profile == Profile::kPaper ? setting.protocol != Algorithm::kCluster2
                                            : resizes_after_squaring(setting);
}

CurrentPlan::CurrentPlan(const Setting& setting, std::string program) : name_(std::move(program)) {
  if (const arena::BuiltInProgram* ours = setting.protocol.built_in())
    name_ = Checksum().add(fmt::format("{} {}", ours->name, ours->revision)).name();
  if (!setting.protocol.has_plan()) return;
  try {
    Setting perfect = setting;
    perfect.faults = {};
    const Scenario scenario = request_for(perfect).scenario;
    name_ = name_of_plan(scenario);
    if (!setting.is_in_arena()) rounds_ = rounds_of(scenario.steps);
  } catch (const InputError&) {
    name_.clear();
  }
}

bool CurrentPlan::made(const Row& row) const {
  const bool is_named_so =
      row.plan.empty() ? !has_changed_since_version_1(row.setting) : row.plan == name_;
  // A run stops where an invariant breaks.
  return !name_.empty() && is_named_so &&
         (row.rounds == rounds_.value_or(row.rounds) || row.verdict == Verdict::kViolation);
}

}  // namespace gossip::experiments
