// The claims that runs of the default plans can test. Orders of growth are left to the proofs.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/report/findings.hpp>
#include <gossipref/experiments/report/names.hpp>
#include <gossipref/invariants/reporting/hidden_constants.hpp>

namespace gossip::experiments {
namespace {

// Every run that measured its fan-in tests Lemma 16, whatever its algorithm, unless the bound is
// the one round that any run takes.
Evidence judge_lower_bound(const Results& results) {
  std::uint64_t runs = 0;
  double least = HUGE_VAL;
  const Row* closest = nullptr;
  for (const auto& [setting, sample] : results.samples) {
    if (!setting.protocol.has_plan()) continue;  // Node programs bear on no claim.
    for (const auto& [seed, row] : sample.runs) {
      const std::optional<double> fan_in = largest_fan_in(row);
      if (!row.rounds_to_inform || !fan_in || least_rounds(row.census.alive, *fan_in) <= 1)
        continue;
      ++runs;
      const double ratio =
          static_cast<double>(*row.rounds_to_inform) / least_rounds(row.census.alive, *fan_in);
      if (least <= ratio) continue;
      least = ratio;
      closest = &row;
    }
  }
  if (closest == nullptr) return {};
  constexpr double kRoundingError = 1e-9;
  return {least >= 1 - kRoundingError ? Answer::kYes : Answer::kNo,
          fmt::format("The closest of {} runs, one of {}, took {} times the bound.", runs,
                      run_arguments(closest->setting), spell_figure(least))};
}

bool has_wrong_sizes(const Row& row) {
  const std::uint64_t delta = row.setting.delta.value_or(0);
  return Wide{row.census.min_cluster_size} * kMostDeltaPerMember < delta ||
         row.census.max_cluster_size > delta;
}

bool has_long_message(const Row& row) { return row.costs.max_message_ids > kMostIds; }

// With the constants that the planner derives for the failures that really happen.
bool is_well_planned(const Setting& setting) {
  return setting.profile == Profile::kPractical && setting.tolerate == setting.fail;
}

bool promises_short_messages(const Setting& setting) {
  return is_in_paper(setting.protocol) && setting.protocol != Algorithm::kCluster1 &&
         is_well_planned(setting);
}

bool has_all_pulls_for_failures(const Setting& setting) {
  return is_well_planned(setting) && !setting.max_pulls && setting.fail.of(setting.n) > 0;
}

}  // namespace

double least_rounds(std::uint64_t alive, double fan_in) {
  return std::log(static_cast<double>(alive)) / std::log(fan_in + 2);
}

std::vector<Finding> findings_on_paper(const Results& results) {
  using enum Algorithm;
  const auto misses_of = [&](Algorithm algorithm, const Miss& is_miss = has_missed) {
    const auto is_plain = [&](const Setting& setting) {
      return setting == Setting{.protocol = algorithm, .n = setting.n, .delta = setting.delta};
    };
    return judge_misses(results, is_plain, is_miss);
  };
  std::vector<Finding> findings = findings_on_proofs(results);
  findings.insert(
      findings.end(),
      {{"Theorem 9", "cluster1 informs everybody", misses_of(kCluster1)},
       {"Theorem 2", "cluster2 informs everybody", misses_of(kCluster2)},
       {"Section 2",
        fmt::format("outside cluster1, a message holds O(1) IDs (at most {})", kMostIds),
        judge_misses(results, promises_short_messages, has_long_message)},
       {"Theorems 4, 18", "cluster3 clusters everybody, with fan-in within delta",
        misses_of(kCluster3)},
       {"Theorem 18",
        fmt::format("its clusters have Theta(delta) nodes (delta / {} to delta)",
                    kMostDeltaPerMember),
        misses_of(kCluster3, has_wrong_sizes)},
       {"Lemma 16", "no run takes fewer than log n / log(fan-in + 2) rounds",
        judge_lower_bound(results)},
       {"Lemma 17", "cluster-push-pull informs everybody, with fan-in within delta",
        misses_of(kClusterPushPull)}});
  return findings;
}

std::vector<Finding> findings_on_others(const Results& results) {
  std::vector<Finding> findings{
      {"Ours", "with all their pulls, the paper's algorithms reach every survivor",
       judge_misses(results,
                    [](const Setting& setting) {
                      return is_in_paper(setting.protocol) && has_all_pulls_for_failures(setting);
                    })},
      {"Ours, unproved", "with failures, sprint informs every survivor",
       judge_misses(results, [](const Setting& setting) {
         return setting.protocol == Algorithm::kSprint && has_all_pulls_for_failures(setting);
       })}};
  const std::vector<Finding> classics = findings_on_classics(results);
  findings.insert(findings.end(), classics.begin(), classics.end());
  return findings;
}

}  // namespace gossip::experiments
