#include <cmath>
#include <gossipref/lowerbound/survey.hpp>
#include <gossipref/lowerbound/tasks.hpp>
#include <map>
#include <numeric>
#include <set>

namespace gossip::lowerbound {
namespace {

Question question_for(const SurveyRequest& request, std::uint64_t n, std::uint64_t nth_seed) {
  return {n, Seed{static_cast<std::uint64_t>(request.first_seed) + nth_seed}, request.source,
          request.exact};
}

SurveyRow survey_size(const SurveyRequest& request, std::uint64_t n,
                      const ProgressCallback& progress) {
  std::vector<Round> by_diameter;
  std::vector<Round> by_reach;
  std::uint64_t settled = 0;
  const auto share = [&](std::uint64_t seeds) {
    return static_cast<double>(seeds) / static_cast<double>(request.seeds);
  };
  for (std::uint64_t nth = 0; nth < request.seeds; ++nth) {
    const LeastRounds least =
        least_rounds(question_for(request, n, nth), part_of(progress, share(nth), share(nth + 1)));
    by_diameter.push_back(least.by_diameter);
    by_reach.push_back(least.by_reach);
    if (least.is_diameter_settled) ++settled;
  }
  return {n, request.seeds, rounds_over_seeds(by_diameter), rounds_over_seeds(by_reach), settled};
}

double log_log(std::uint64_t n) { return std::log2(std::log2(static_cast<double>(n))); }

}  // namespace

RoundsOverSeeds rounds_over_seeds(const std::vector<Round>& values) {
  std::map<Round, std::uint64_t> counts;
  for (const Round value : values) ++counts[value];
  const auto usual = std::max_element(
      counts.begin(), counts.end(),
      [](const auto& one, const auto& other) { return one.second < other.second; });
  return {usual->first, usual->second, counts.begin()->first, counts.rbegin()->first};
}

std::vector<SurveyRow> survey(const SurveyRequest& request, const ProgressCallback& progress) {
  const std::set<std::uint64_t> sizes(request.sizes.begin(), request.sizes.end());
  for (const std::uint64_t n : sizes) require_feasible(question_for(request, n, 0), std::nullopt);
  const auto nodes = static_cast<double>(std::accumulate(sizes.begin(), sizes.end(), 0ULL));
  std::vector<SurveyRow> rows;
  double done = 0;
  for (const std::uint64_t n : sizes) {
    const double share = static_cast<double>(n) / nodes;
    rows.push_back(survey_size(request, n, part_of(progress, done, done + share)));
    done += share;
  }
  return rows;
}

double headline_bound(std::uint64_t n) { return 0.99 * log_log(n); }

std::optional<double> theorem_bound(std::uint64_t n) {
  if (n < 4) return std::nullopt;
  return log_log(n) - std::log2(log_log(n));
}

}  // namespace gossip::lowerbound
