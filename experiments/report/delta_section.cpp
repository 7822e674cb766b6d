// The trade between fan-in and rounds: Theorems 4 and 18, and Lemmas 16 and 17.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/report/growth.hpp>
#include <gossipref/experiments/report/plot.hpp>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/invariants/reporting/hidden_constants.hpp>
#include <gossipref/reference/input_error.hpp>

namespace gossip::experiments {
namespace {

bool is_plain_but_for_delta(const Setting& setting, Algorithm algorithm) {
  return setting.delta &&
         setting == Setting{.protocol = algorithm, .n = setting.n, .delta = setting.delta};
}

// Lemma 16. A node that receives `fan_in` calls and makes one informs that many and one more.
double least_rounds(std::uint64_t alive, double fan_in) {
  return std::log(static_cast<double>(alive)) / std::log(fan_in + 2);
}

// Every run that measured its fan-in tests the lemma, whatever its algorithm, unless the bound is
// the one round that any run takes.
Evidence judge_lower_bound(const Results& results) {
  std::uint64_t runs = 0;
  std::optional<double> least;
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
      if (least && *least <= ratio) continue;
      least = ratio;
      closest = &row;
    }
  }
  if (closest == nullptr) return {};
  constexpr double kRoundingError = 1e-9;
  return {answer_if(least >= 1 - kRoundingError),
          fmt::format("The closest of {} runs, one of {}, took {} times the bound.", runs,
                      run_arguments(closest->setting), spell_figure(least))};
}

// The deltas that were run at each size.
using OverDeltas = std::map<std::uint64_t, Curve>;

std::pair<std::uint64_t, Curve> longest_of(const OverDeltas& family) {
  std::pair<std::uint64_t, Curve> longest;
  for (const auto& member : family) {
    if (member.second.size() >= longest.second.size()) longest = member;
  }
  return longest;
}

bool has_wrong_sizes(const Row& row) {
  const std::uint64_t delta = row.setting.delta.value_or(0);
  return Wide{row.census.min_cluster_size} * kMostDeltaPerMember < delta ||
         row.census.max_cluster_size > delta;
}

// ClusterPUSH-PULL starts with the run that Cluster3 makes on the same seed.
Curve messages_after_clustering(const Results& results) {
  return results.curve({Algorithm::kClusterPushPull}, [&](const Row& row) -> std::optional<double> {
    Setting clustering = row.setting;
    clustering.protocol = Algorithm::kCluster3;
    const std::map<Seed, Row>& runs = results.at(clustering).runs;
    if (!runs.contains(row.seed)) return std::nullopt;
    return (static_cast<double>(row.costs.messages) -
            static_cast<double>(runs.at(row.seed).costs.messages)) /
           static_cast<double>(row.setting.n);
  });
}

// ClusterPUSH-PULL starts with the plan of Cluster3. Nothing if the planner has no such plan.
std::optional<double> rounds_after_clustering(Setting setting, const Sample& sample) {
  const std::optional<double> in_all = sample.mean(rounds_to_inform);
  setting.protocol = Algorithm::kCluster3;
  try {
    if (in_all) return *in_all - rounds_of(request_for(setting).scenario.steps);
  } catch (const InputError&) {
    return std::nullopt;
  }
  return std::nullopt;
}

// The rival is gossip in which a cluster counts as one node. The lemma is for a delta above every
// power of log n, and the square stands in for that.
Evidence judge_trade(std::uint64_t n, Curve spreading) {
  if (spreading.empty()) return {};
  const double log_n = std::log2(static_cast<double>(n));
  spreading.erase(spreading.begin(),
                  spreading.lower_bound(static_cast<std::uint64_t>(log_n * log_n)));
  if (judged_part(spreading).size() < kLeastSizes) {
    return {Answer::kTooFewRuns,
            fmt::format("It takes {} deltas of at least {} and log^2 n, at one n.", kLeastSizes,
                        kLeastJudgedSize)};
  }
  GrowthClaim claim = log_log_rounds();
  claim.figure = fmt::format("At n = {}, as delta grew, rounds", spell_nodes(n));
  claim.claimed_name = "log n / log delta";
  claim.claimed = [log_n](double delta) { return log_n / std::log2(delta); };
  claim.worse_name = "log(n / delta)";
  claim.worse = [log_n](double delta) { return log_n - std::log2(delta); };
  return judge_growth(spreading, claim);
}

void add_trade(const Results& results, std::uint64_t n, const Curve& spreading, Page& page) {
  page.emplace_back(Heading{"Fan-in against rounds"});
  page.emplace_back(Paragraph{fmt::format(
      "cluster-push-pull at n = {}, without failures. It first builds the clustering of cluster3, "
      "and then spreads the rumor. Our delta limits the calls that a node receives, so an "
      "informed node can inform delta + 1 others, and Lemma 16 gives log n / log(delta + 2).",
      spell_nodes(n))});
  Table table{0,
              {{"delta", "Runs", "Missed", "Informed", "Largest fan-in", "Rounds to inform",
                "Of them, after clustering", "Lemma 16", "Messages a node"}}};
  Curve in_all;
  Curve bound;
  for (const auto& [delta, after] : spreading) {
    const Sample& sample =
        results.at({.protocol = Algorithm::kClusterPushPull, .n = n, .delta = delta});
    in_all[delta] = sample.mean(rounds_to_inform).value_or(0);
    bound[delta] = least_rounds(n, static_cast<double>(delta));
    table.rows.push_back({std::to_string(delta), std::to_string(sample.runs.size()),
                          std::to_string(sample.miss_rate().misses), spell_informed(sample),
                          spell_figure(sample.most(largest_fan_in), 0), spell_figure(in_all[delta]),
                          spell_figure(after), spell_figure(bound[delta]),
                          spell_figure(sample.mean(per_node(&Costs::messages)))});
  }
  add_plot(page, {"delta.svg",
                  fmt::format("cluster-push-pull at n = {}", spell_nodes(n)),
                  "delta, the limit on fan-in",
                  "rounds",
                  Plot::Scale::kLinear,
                  {{"until everybody is informed", in_all, colour_of(Algorithm::kCluster1)},
                   {"after clustering", spreading, colour_of(Algorithm::kCluster2)},
                   {"Lemma 16", bound, colour_of(Algorithm::kPushPull), Series::Style::kNotRun}}});
  page.emplace_back(std::move(table));
}

}  // namespace

void add_delta(const Results& results, Draft& draft) {
  OverDeltas by_size;
  for (const auto& [setting, sample] : results.samples) {
    if (!is_plain_but_for_delta(setting, Algorithm::kClusterPushPull)) continue;
    if (const auto after = rounds_after_clustering(setting, sample))
      by_size[setting.n][*setting.delta] = *after;
  }
  const auto [n, spreading] = longest_of(by_size);
  const auto misses_of = [&](Algorithm algorithm, const Miss& is_miss = has_missed) {
    return judge_misses(
        results, [&](const Setting& setting) { return is_plain_but_for_delta(setting, algorithm); },
        is_miss);
  };
  const Setting cluster3{Algorithm::kCluster3};
  const std::string with_delta = " (delta near n^0.8)";
  const char* both = "Theorems 4, 18";
  draft.of_paper.insert(
      draft.of_paper.end(),
      {{both, "cluster3 clusters everybody, with fan-in within delta",
        misses_of(Algorithm::kCluster3)},
       {"Theorem 18",
        fmt::format("its clusters have Theta(delta) nodes (delta / {} to delta)",
                    kMostDeltaPerMember),
        misses_of(Algorithm::kCluster3, has_wrong_sizes)},
       {both, "cluster3 takes O(log log n) rounds" + with_delta,
        judge_growth_of_rounds(results, cluster3, planned_rounds)},
       {both, "cluster3 sends O(1) messages a node" + with_delta,
        judge_growth(results.curve(cluster3, per_node(&Costs::messages)),
                     constant_cost("Messages a node"))},
       {"Lemma 16", "no run takes fewer than log n / log(fan-in + 2) rounds",
        judge_lower_bound(results)},
       {"Lemma 17", "cluster-push-pull informs everybody, with fan-in within delta",
        misses_of(Algorithm::kClusterPushPull)},
       {"Lemma 17", "after clustering it takes O(log n / log delta) rounds",
        judge_trade(n, spreading)},
       {"Lemma 17", "after clustering it sends O(1) messages a node" + with_delta,
        judge_growth(messages_after_clustering(results), constant_cost("Messages a node"))}});
  if (!spreading.empty()) add_trade(results, n, spreading, draft.body);
}

}  // namespace gossip::experiments
