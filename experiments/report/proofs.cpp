// What proofs/Chances.v and proofs/LowerBounds.v prove, held against the runs that they speak of.
#include <fmt/format.h>

#include <gossipref/experiments/plan_name.hpp>
#include <gossipref/experiments/report/findings.hpp>
#include <gossipref/lowerbound/proved_bound.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/guarantee.hpp>

namespace gossip::experiments {
namespace {

// The runs that a theorem bounds, and those among them in which the unlikely happened.
struct Surprises {
  MissRate all;
  std::vector<std::pair<MissRate, double>> bounded;

  void add(const Sample& sample, double bound, const std::function<bool(const Row&)>& is_surprise) {
    MissRate rate{0, sample.runs.size()};
    for (const auto& [seed, row] : sample.runs) rate.misses += is_surprise(row) ? 1U : 0U;
    all += rate;
    bounded.emplace_back(rate, bound);
  }

  [[nodiscard]] Evidence evidence(const std::string& statement) const {
    if (all.runs == 0) return {};
    bool are_too_many = false;
    for (const auto& [rate, bound] : bounded)
      are_too_many |= rate.is_surely_above(bound, bounded.size());
    return {are_too_many ? Answer::kNo : Answer::kProved,
            fmt::format("{} Of {} runs, {} did.", statement, all.runs, all.misses)};
  }
};

Guarantee guarantee_of(const Setting& setting) try {
  return guarantee_for(request_for(setting).scenario);
} catch (const InputError&) {
  return {};
}

bool goes_against(const Guarantee& proved, const Row& row) {
  const Census& end = row.census;
  const auto passes = [&](std::uint64_t cost, std::optional<std::uint64_t> a_node) {
    return a_node && cost > Wide{*a_node} * row.setting.n;
  };
  if (passes(row.costs.calls, proved.theorem->calls_a_node) ||
      passes(row.costs.bits, proved.bits_a_node))
    return true;
  if (const auto size = proved.cluster_size)
    return has_missed(row) || end.min_cluster_size < *size || end.max_cluster_size > 2 * *size;
  if (proved.left_out == 0) return has_missed(row) || !row.rounds_to_inform;
  // A source outside the cluster stays the only informed node.
  return end.clusters != 1 || end.clustered + proved.left_out < end.alive ||
         (end.informed > 1 && end.informed < end.clustered);
}

Finding upper_finding(const Results& results, const Theorem& theorem) {
  Surprises surprises;
  for (const auto& [setting, sample] : results.samples) {
    const Guarantee proved = theorem_on(setting) == &theorem ? guarantee_of(setting) : Guarantee{};
    if (proved.theorem == nullptr) continue;
    const CurrentPlan plan(setting);
    surprises.add(sample, 1 / static_cast<double>(setting.n),
                  [&](const Row& row) { return !plan.made(row) || goes_against(proved, row); });
  }
  const bool is_tolerant = theorem.tolerate.numerator > 0;
  std::string goal = is_tolerant ? "clusters all but F / log n survivors" : "informs everybody";
  std::string events = is_tolerant ? "leaves out more" : "misses";
  if (theorem.algorithm == Algorithm::kCluster3) {
    goal = "puts everybody into clusters of Theta(delta)";
    events += " or has other sizes";
  }
  if (theorem.calls_a_node)
    events += fmt::format(" or passes {} calls a node", *theorem.calls_a_node);
  if (theorem.bits_a_node) events += fmt::format(" or {} (b + 1) bits", *theorem.bits_a_node);
  const bool spreads = theorem.rounds_to_spread > 0;
  return {std::string(theorem.source),
          fmt::format("with the proved profile{}, {} {} in O(log log n{}) rounds{}",
                      is_tolerant ? " and F <= n/8 failures tolerated" : "",
                      name_of(theorem.algorithm), goal, spreads ? " + log n / log delta" : "",
                      theorem.calls_a_node ? " and O(1) calls a node" : ""),
          surprises.evidence(fmt::format(
              "From n = 2^{} it takes at most {}{} log log n{} rounds, and {} with a chance of at "
              "most 1/n.",
              theorem.least_log_n,
              theorem.fixed_rounds > 0 ? fmt::format("{} + ", theorem.fixed_rounds) : "",
              theorem.rounds_per_log_log,
              spreads ? fmt::format(" + {} log n / log delta", theorem.rounds_to_spread) : "",
              events))};
}

Finding lower_finding(const Results& results) {
  Surprises surprises;
  for (const auto& [setting, sample] : results.samples) {
    if (setting.fail.numerator > 0 || setting.n < kLeastJudgedSize) continue;
    const auto too_few = lowerbound::too_few_rounds(setting.n);
    surprises.add(sample, lowerbound::proved_success_bound(setting.n, too_few),
                  [&](const Row& row) { return row.rounds_to_inform.value_or(~0U) <= too_few; });
  }
  return {"Theorems 3, 15", "no algorithm informs everybody in log log n - 2 rounds",
          surprises.evidence("A run does so with a chance of at most 1/sqrt(n).")};
}

}  // namespace

std::vector<Finding> findings_on_proofs(const Results& results) {
  std::vector<Finding> findings;
  findings.reserve(kTheorems.size() + 1);
  for (const Theorem& theorem : kTheorems) findings.push_back(upper_finding(results, theorem));
  findings.push_back(lower_finding(results));
  return findings;
}

}  // namespace gossip::experiments
