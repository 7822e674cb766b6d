// The measured curves of the paper's algorithms, beside what is proved of them.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/report/findings.hpp>
#include <gossipref/experiments/report/names.hpp>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/reference/input_error.hpp>

namespace gossip::experiments {
namespace {

constexpr auto kNotRun = Series::Style::kNotRun;

// By log n, so that the axis is one of log log n.
Points by_logarithm(const Curve& by_size) {
  Points points;
  for (const auto& [n, rounds] : by_size) {
    if (n >= kLeastJudgedSize) points[std::log2(static_cast<double>(n))] = rounds;
  }
  return points;
}

Points line_from(std::uint64_t least_log_n, double intercept, double slope) {
  constexpr double kLargestLogDrawn = 65536;
  Points line;
  for (const double log_n : {static_cast<double>(least_log_n), kLargestLogDrawn})
    line[log_n] = intercept + slope * std::log2(log_n);
  return line;
}

// ClusterPUSH-PULL starts with the plan of Cluster3. Nothing if the planner has no such plan.
std::optional<double> rounds_after_clustering(Setting setting, const Sample& sample) try {
  const std::optional<double> in_all = usual_rounds(setting, sample);
  if (!in_all) return std::nullopt;
  setting.protocol = Algorithm::kCluster3;
  return *in_all - rounds_of(request_for(setting).scenario.steps);
} catch (const InputError&) {
  return std::nullopt;
}

double delta_of(const Setting& setting, const Sample& /*sample*/) {
  return static_cast<double>(setting.delta.value_or(1));
}

bool is_source_left_out(const Row& row) { return row.census.informed == 1 && row.census.alive > 1; }

// Theorem 19 promises nothing for a source that is left out of the cluster, so such a run counts
// those whom the cluster lacks.
double left_out_for_each_failure(const Row& row) {
  const Census& census = row.census;
  const std::uint64_t reached = is_source_left_out(row) ? census.max_cluster_size : census.informed;
  return static_cast<double>(census.alive - std::min(census.alive, reached)) /
         static_cast<double>(row.setting.fail.of(row.setting.n));
}

}  // namespace

void add_proved_bounds(const Results& results, Page& page) {
  Plot plot{"proved.svg",
            "Rounds: proved bounds, and runs",
            {"log n, so that the exponent is log log n", Scale::kPowersOfTwo}};
  for (const Theorem& theorem : kTheorems) {
    const Points run =
        by_logarithm(results.curve({theorem.algorithm, 1, Profile::kProved}, rounds_to_inform));
    if (run.empty() || theorem.tolerate.numerator > 0) continue;
    const std::string name(name_of(theorem.algorithm));
    const Points bound = line_from(theorem.least_log_n, static_cast<double>(theorem.fixed_rounds),
                                   static_cast<double>(theorem.rounds_per_log_log));
    plot.series.push_back({name + ", proved plan, run", theorem.algorithm, run});
    plot.series.push_back({name + ", proved at most", theorem.algorithm, bound, kNotRun});
  }
  if (plot.series.empty()) return;
  plot.series.push_back({"any algorithm, proved above", {}, line_from(8, -2, 1), kNotRun});
  const Points rival = by_logarithm(results.curve({Algorithm::kPushPull}, rounds_to_inform));
  if (!rival.empty()) plot.series.push_back({"push-pull, run", Algorithm::kPushPull, rival});
  add_plots(page, "Proved bounds",
            "The dotted lines are theorems, checked in Coq, and hold with high probability. Both "
            "sides grow as log log n. The upper ones are for the plans of the proved profile "
            "alone, which are longer than the default plans. The lower one is for every algorithm. "
            "The theorems round log log n down, and the lines do not.",
            {plot});
}

// At the size with the most deltas, and of those the largest.
void add_delta(const Results& results, Page& page) {
  const Setting plain{Algorithm::kClusterPushPull};
  std::map<std::uint64_t, Samples> by_size;
  for (const auto& [setting, sample] : results.samples) {
    if (setting == Setting{.protocol = plain.protocol, .n = setting.n, .delta = setting.delta})
      by_size[setting.n][setting] = &sample;
  }
  if (by_size.empty()) return;
  const auto& [n, samples] = *std::max_element(
      by_size.rbegin(), by_size.rend(),
      [](const auto& one, const auto& other) { return one.second.size() < other.second.size(); });
  Series after = series_of(plain, samples, delta_of, rounds_after_clustering);
  after.title = "of them, after clustering";
  Series bound{"Lemma 16", {}, {}, kNotRun};
  for (const auto& [delta, rounds] : after.points) bound.points[delta] = least_rounds(n, delta);
  const Plot plot{"delta.svg",
                  fmt::format("Mean rounds to inform {} nodes", spell_nodes(n)),
                  {"delta, the limit on fan-in", Scale::kPowersOfTwo},
                  Scale::kLinear,
                  {series_of(plain, samples, delta_of, usual_rounds), after, bound}};
  add_plots(page, "Fan-in against rounds",
            "cluster-push-pull first builds the clustering of cluster3, and then spreads the "
            "rumor. Our delta limits the calls that a node receives, so an informed node can "
            "inform delta + 1 others. Lemma 16 then gives log n / log(delta + 2) rounds. The plot "
            "is of the size with the most deltas, without failures.",
            {plot});
}

void add_survivors(const Results& results, Page& page) {
  Plot plot{"failures.svg",
            "Uninformed survivors for each failed node",
            {"nodes", Scale::kPowersOfTwo},
            Scale::kPowersOfTwo};
  Groups curves;
  MissRate stranded;
  for (const auto& [setting, sample] : results.samples) {
    Setting like{setting.protocol, setting.n, {}, setting.fail, setting.fail, {},
                 setting.max_pulls};
    if (setting != like || !setting.max_pulls || setting.fail.of(setting.n) == 0) continue;
    curves[{.protocol = setting.protocol, .n = 0, .fail = setting.fail}][setting] = &sample;
    stranded += sample.miss_rate(is_source_left_out);
  }
  for (const auto& [like, samples] : curves) {
    Series series = series_of(like, samples, size_of, mean_by(left_out_for_each_failure));
    series.title = fmt::format("{}, {}", like.protocol.name(), spell_conditions(like));
    std::erase_if(series.points, [](const auto& point) { return point.second == 0; });
    plot.series.push_back(std::move(series));
  }
  add_plots(
      page, "Survivors left uninformed",
      fmt::format(
          "When a share f has failed, informing every survivor takes about log n / log(1/f) pulls. "
          "By default a plan makes that many. Theorem 19 allows O(log log n) rounds, and leaves "
          "out o(F) survivors for F failed nodes. So these runs have their pulls cut short. Each "
          "size shows its highest limit on pulls, and has no point if nobody was left out. In {} "
          "of {} runs the source itself was left out, which the theorem allows. Those runs count "
          "the nodes outside the cluster.",
          stranded.misses, stranded.runs),
      {plot});
}

void add_paper_profile(const Results& results, Page& page) {
  Groups curves;
  for (const auto& [setting, sample] : results.samples) {
    Setting like{setting.protocol, setting.n, Profile::kPaper, {}, {}, setting.delta};
    if (setting != like) continue;
    like.n = 0;
    curves[like][setting] = &sample;
  }
  Plot plot{"profiles.svg", "Runs that missed, %", {"nodes", Scale::kPowersOfTwo}};
  for (const auto& [like, samples] : curves) {
    plot.series.push_back(series_of(like, samples, size_of, percent_missed));
    plot.series.back().title = title_of(like);
  }
  add_plots(page, "Misses of the paper profile",
            "The paper leaves its constants open, and claims nothing for a given size. The paper "
            "profile is its pseudocode with the plainest constants that the text allows. The "
            "default profile derives them from n.",
            {plot});
}

}  // namespace gossip::experiments
