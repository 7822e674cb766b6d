#include <algorithm>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/runs/guarantee.hpp>

namespace gossip {
namespace {

bool follows_plan_of(const Theorem& theorem, const Scenario& scenario) {
  if (log_down(scenario.n) < theorem.least_log_n) return false;
  const auto delta = takes_delta(theorem.algorithm) ? scenario.delta : std::nullopt;
  const auto [least, most] = theorem.deltas(scenario.n);
  if (takes_delta(theorem.algorithm) && (delta < least || delta > most)) return false;
  const Scenario proved = plan(theorem.request(scenario.n, delta));
  return std::equal(
      scenario.steps.begin(), scenario.steps.end(), proved.steps.begin(), proved.steps.end(),
      [](const PlannedStep& one, const PlannedStep& other) { return one.step == other.step; });
}

// Where the run differs from the theorem's own, but for its steps. Empty if nowhere.
std::string_view unproved_in(const Scenario& scenario, const Census& start,
                             const Theorem& theorem) {
  if (!theorem.tolerates({scenario.n - start.alive, scenario.n}))
    return theorem.tolerate.numerator == 0 ? "nodes have failed" : "too many nodes have failed";
  if (theorem.needs_fresh_start && start.informed != 1)
    return "it does not start with one informed node";
  if (!scenario.clusters.empty() || !scenario.pushed.empty() ||
      (theorem.needs_fresh_start && !scenario.joined.empty()))
    return "it does not start afresh";
  if (!scenario.contacts.empty() || !scenario.heads.empty())
    return "some of its contacts or coins are spelled out";
  if (theorem.algorithm == Algorithm::kCluster3)
    return scenario.goal == Goal::kClustered ? "" : "its goal is not to cluster everybody";
  if (scenario.goal != Goal::kInformed || (scenario.delta && !takes_delta(theorem.algorithm)))
    return "its goal is not just to inform everybody";
  return start.informed == 0 ? "no live node starts with the rumor" : "";
}

}  // namespace

Guarantee guarantee_for(const Scenario& scenario) {
  for (const Theorem& theorem : kTheorems) {
    if (!follows_plan_of(theorem, scenario)) continue;
    const Census start = initial_census(scenario);
    const std::string_view difference = unproved_in(scenario, start, theorem);
    if (!difference.empty()) return {nullptr, difference, true};
    Guarantee guarantee{&theorem, "", true, (scenario.n - start.alive) / log_down(scenario.n)};
    const std::uint64_t b = scenario.rumor_bits.value_or(bits_per_id(scenario.n));
    if (theorem.bits_a_node && b >= bits_per_id(scenario.n))
      guarantee.bits_a_node = *theorem.bits_a_node * (b + 1);
    if (theorem.algorithm == Algorithm::kCluster3)
      guarantee.cluster_size = proved_cluster_size(scenario.n, *scenario.delta);
    return guarantee;
  }
  return {nullptr, "it does not have the steps that --profile proved gives"};
}

std::optional<double> proved_miss_bound(const Scenario& scenario) {
  const Guarantee guarantee = guarantee_for(scenario);
  if (guarantee.theorem == nullptr || guarantee.left_out > 0) return std::nullopt;
  return 1 / static_cast<double>(scenario.n);
}

}  // namespace gossip
