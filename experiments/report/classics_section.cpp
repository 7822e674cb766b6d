// The classic protocols against what is known of them from outside.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/report/growth.hpp>
#include <gossipref/experiments/report/sections.hpp>
#include <numbers>

namespace gossip::experiments {
namespace {

constexpr double kMostRoundsOffFormula = 3;
constexpr double kMostStandardErrors = 4;
constexpr double kWidestMargin = 0.1;  // Of the exact mean.
constexpr std::size_t kLeastRunsForMean = 100;

// A formula holds up to an added constant, so the distance from it must not drift with n. A no also
// needs more than chance could give these few seeds.
Evidence judge_formula(const Results& results, Algorithm algorithm) {
  // Above the standard deviation of either protocol's rounds, at any n.
  constexpr double kSpreadOfRounds = 1.5;
  std::vector<double> log_sizes;
  std::vector<double> offsets;
  std::vector<double> margins;
  const Curve run = judged_part(results.curve({algorithm}, rounds_to_inform));
  for (const auto& [n, rounds] : run) {
    log_sizes.push_back(std::log2(static_cast<double>(n)));
    offsets.push_back(rounds - published_rounds(algorithm, log_sizes.back()));
    const auto seeds =
        static_cast<double>(results.at({algorithm, n}).values(rounds_to_inform).size());
    margins.push_back(kMostStandardErrors * kSpreadOfRounds / std::sqrt(seeds));
  }
  if (run.empty()) return {};
  if (run.size() < kLeastSizes) return too_few_sizes();
  const auto [least, most] = std::minmax_element(offsets.begin(), offsets.end());
  const std::string measured =
      fmt::format("From {}, the means lie {:+.1f} to {:+.1f} rounds from the formula.",
                  spell_sizes(run.begin()->first, run.rbegin()->first), *least, *most);
  for (std::size_t size = 0; size < offsets.size(); ++size) {
    if (std::abs(offsets[size]) > kMostRoundsOffFormula + margins[size])
      return {Answer::kNo, measured};
  }
  const GrowthClaim rounds = log_log_rounds();
  const auto [low, high] = slopes_within_scatter(log_sizes, offsets, rounds.least_scatter);
  const bool is_near = std::max(-*least, *most) <= kMostRoundsOffFormula;
  if (is_near && std::max(-low, high) < rounds.slowest_rival) return {Answer::kYes, measured};
  if ((low > 0 || high < 0) && std::abs(low + high) / 2 > margin_of_slope(log_sizes, margins))
    return {Answer::kNo, measured + " They drift from it as n grows."};
  if (!is_near) return {Answer::kTooFewRuns, measured + " With so few seeds, that may be chance."};
  return {Answer::kCannotTell, measured + " These sizes cannot rule out a slow drift."};
}

Evidence judge_exact_mean(const Sample& sample, double exact) {
  const std::vector<double> rounds = sample.values(rounds_to_inform);
  if (rounds.empty()) return {};
  if (rounds.size() < kLeastRunsForMean)
    return {Answer::kTooFewRuns, fmt::format("It takes {} runs.", kLeastRunsForMean)};
  const double margin = kMostStandardErrors * standard_error_of(rounds);
  const std::string measured =
      fmt::format("The mean of {} runs is {:.2f}, give or take {:.2f} ({} standard errors).",
                  rounds.size(), mean_of(rounds), margin, kMostStandardErrors);
  if (std::abs(mean_of(rounds) - exact) > margin) return {Answer::kNo, measured};
  return {margin <= kWidestMargin * exact ? Answer::kYes : Answer::kTooFewRuns, measured};
}

}  // namespace

double published_rounds(Algorithm algorithm, double log2_n) {
  const double ln_n = log2_n * std::numbers::ln2;
  return algorithm == Algorithm::kPush ? log2_n + ln_n : ln_n / std::log(3) + std::log2(ln_n);
}

void add_classics(const Results& results, Draft& draft) {
  for (const auto& [algorithm, name] : {std::pair{Algorithm::kPush, "log2 n + ln n"},
                                        std::pair{Algorithm::kPushPull, "log3 n + log2 ln n"}}) {
    draft.others.push_back({"Published",
                            fmt::format("{} takes {} rounds, give or take {}", name_of(algorithm),
                                        name, kMostRoundsOffFormula),
                            judge_formula(results, algorithm)});
  }
  for (const auto& [algorithm, top, bottom] :
       {std::tuple{Algorithm::kPush, 7, 3}, std::tuple{Algorithm::kPull, 2, 1},
        std::tuple{Algorithm::kPushPull, 3, 2}}) {
    draft.others.push_back(
        {"Markov chain",
         fmt::format("at n = 3, {} takes {}{} rounds on average", name_of(algorithm), top,
                     bottom == 1 ? "" : fmt::format("/{}", bottom)),
         judge_exact_mean(results.at({algorithm, 3}), static_cast<double>(top) / bottom)});
  }
}

}  // namespace gossip::experiments
