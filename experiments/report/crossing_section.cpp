// Where the paper's algorithms overtake the classics. No proof says, since it rests on constants.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/plan_name.hpp>
#include <gossipref/experiments/report/findings.hpp>
#include <gossipref/experiments/report/names.hpp>
#include <gossipref/experiments/report/sections.hpp>

namespace gossip::experiments {
namespace {

constexpr int kLastPlannedExponent = 62;
// Below this, plans are lengthened for the sake of small n.
constexpr int kFirstFittedExponent = 16;

double planned_at(Algorithm algorithm, int exponent) {
  return rounds_of(request_for({algorithm, std::uint64_t{1} << exponent}).scenario.steps);
}

// The planner speaks only for rows that its plans made.
bool is_planners(const Results& results, Algorithm algorithm) {
  return std::all_of(results.samples.begin(), results.samples.end(), [&](const auto& entry) {
    const auto& [setting, sample] = entry;
    return setting != Setting{algorithm, setting.n} ||
           CurrentPlan(setting).made(sample.runs.begin()->second);
  });
}

// The rounds at 2^exponent nodes: a plan's length, and beyond the last plan a line in log log n.
std::function<double(int)> continuation_of(Algorithm algorithm) {
  std::vector<double> log_logs;
  std::vector<double> lengths;
  for (int exponent = kFirstFittedExponent; exponent <= kLastPlannedExponent; ++exponent) {
    log_logs.push_back(std::log2(exponent));
    lengths.push_back(planned_at(algorithm, exponent));
  }
  return [algorithm, fit = fit_line(log_logs, lengths)](int exponent) {
    return exponent <= kLastPlannedExponent ? planned_at(algorithm, exponent)
                                            : fit.intercept + fit.slope * std::log2(exponent);
  };
}

// The size from which the algorithm stays ahead. Empty without runs of the classic.
std::string crossing(const Results& results, Algorithm algorithm, Algorithm classic) {
  const Curve ours = results.curve({algorithm}, rounds_to_inform);
  std::vector<double> offsets;
  std::string from;
  for (const auto& [n, rounds] : results.curve({classic}, rounds_to_inform)) {
    offsets.push_back(rounds - published_rounds(classic, std::log2(static_cast<double>(n))));
    if (!ours.contains(n)) continue;
    if (ours.at(n) >= rounds) from.clear();
    if (ours.at(n) < rounds && from.empty()) from = fmt::format("from {} (run)", spell_nodes(n));
  }
  if (offsets.empty() || !from.empty()) return from;
  const auto continued = continuation_of(algorithm);
  const auto is_ahead = [&](int exponent) {
    return continued(exponent) < published_rounds(classic, exponent) + mean_of(offsets);
  };
  for (int exponent = kLastPlannedExponent;
       std::uint64_t{1} << exponent > ours.rbegin()->first && is_ahead(exponent); --exponent)
    from = fmt::format("from 2^{} (planned)", exponent);
  constexpr int kStep = 5;
  constexpr int kLastTried = 10'000;
  for (int exponent = 65; exponent <= kLastTried && from.empty(); exponent += kStep) {
    if (is_ahead(exponent)) from = fmt::format("near 2^{} (extrapolated)", exponent);
  }
  return from.empty() ? fmt::format("not by 2^{} (extrapolated)", kLastTried) : from;
}

}  // namespace

void add_crossings(const Results& results, Page& page) {
  using enum Algorithm;
  Table table{"lrll",
              {{"Algorithm", "Rounds planned for 2^62", "Ahead of push", "Ahead of push-pull"}}};
  for (const Algorithm algorithm : {kCluster1, kCluster2}) {
    if (results.curve({algorithm}, rounds_to_inform).empty() || !is_planners(results, algorithm))
      continue;
    const TableRow row{std::string(name_of(algorithm)),
                       spell_figure(planned_at(algorithm, kLastPlannedExponent), 0),
                       crossing(results, algorithm, kPush),
                       crossing(results, algorithm, kPushPull)};
    if (!row[2].empty() || !row[3].empty()) table.rows.push_back(row);
  }
  if (table.rows.size() == 1) return;
  const Paragraph note{fmt::format(
      "Beyond the runs, cluster1 and cluster2 take the lengths of their plans. Push and push-pull "
      "take the published formulas, moved to meet the runs. No plan exists beyond 2^62. A crossing "
      "there is a rough guide: it continues a + b log log n, fitted to the plans from 2^{} on.",
      kFirstFittedExponent)};
  add_section(page, "Where the paper's algorithms get ahead", {without_empty_columns(table), note});
}

}  // namespace gossip::experiments
