#include <algorithm>
#include <gossipref/runs/guarantee.hpp>

namespace gossip {
namespace {

bool follows_plan_of(const Theorem& theorem, const Scenario& scenario) {
  if (scenario.n >> theorem.least_log_n == 0) return false;
  const Scenario proved = plan({theorem.algorithm, scenario.n, Profile::kProved});
  return std::equal(
      scenario.steps.begin(), scenario.steps.end(), proved.steps.begin(), proved.steps.end(),
      [](const PlannedStep& one, const PlannedStep& other) { return one.step == other.step; });
}

// Where the run differs from the theorems' own, but for its steps. Empty if nowhere.
std::string_view unproved_in(const Scenario& scenario) {
  if (!scenario.failed.empty() || scenario.random_failures > 0) return "nodes have failed";
  if (scenario.sources && std::set(scenario.sources->begin(), scenario.sources->end()).size() != 1)
    return "it does not start with one informed node";
  if (!scenario.clusters.empty() || !scenario.joined.empty() || !scenario.pushed.empty())
    return "it does not start afresh";
  if (!scenario.contacts.empty() || !scenario.heads.empty())
    return "some of its contacts or coins are spelled out";
  if (scenario.goal != Goal::kInformed || scenario.delta)
    return "its goal is not just to inform everybody";
  return "";
}

}  // namespace

Guarantee guarantee_for(const Scenario& scenario) {
  for (const Theorem& theorem : kTheorems) {
    if (!follows_plan_of(theorem, scenario)) continue;
    const std::string_view difference = unproved_in(scenario);
    return {difference.empty() ? &theorem : nullptr, difference};
  }
  return {nullptr, "it does not have the steps that --profile proved gives"};
}

std::optional<double> proved_miss_bound(const Scenario& scenario) {
  if (guarantee_for(scenario).theorem == nullptr) return std::nullopt;
  return 1 / static_cast<double>(scenario.n);
}

}  // namespace gossip
