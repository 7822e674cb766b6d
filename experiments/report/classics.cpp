// The classic protocols against what is known of them from outside.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/report/findings.hpp>
#include <gossipref/experiments/report/names.hpp>
#include <numbers>

namespace gossip::experiments {
namespace {

constexpr double kMostRoundsOffFormula = 3;
constexpr double kMostStandardErrors = 4;
constexpr double kWidestMargin = 0.1;  // Of the exact mean.
constexpr std::size_t kLeastRunsForMean = 100;
constexpr std::size_t kLeastSizes = 5;

// A no needs a greater distance from the formula than chance could give these seeds.
Evidence judge_formula(const Results& results, Algorithm algorithm) {
  // Above the standard deviation of either protocol's rounds, at any n.
  constexpr double kSpreadOfRounds = 1.5;
  Curve run = results.curve({algorithm}, rounds_to_inform);
  run.erase(run.begin(), run.lower_bound(kLeastJudgedSize));
  if (run.empty()) return {};
  if (run.size() < kLeastSizes) {
    return {Answer::kTooFewRuns,
            fmt::format("It takes {} sizes of at least {}.", kLeastSizes, kLeastJudgedSize)};
  }
  std::vector<double> offsets;
  bool is_surely_off = false;
  for (const auto& [n, rounds] : run) {
    offsets.push_back(rounds - published_rounds(algorithm, std::log2(static_cast<double>(n))));
    const auto seeds =
        static_cast<double>(results.at({algorithm, n}).values(rounds_to_inform).size());
    const double margin = kMostStandardErrors * kSpreadOfRounds / std::sqrt(seeds);
    is_surely_off |= std::abs(offsets.back()) > kMostRoundsOffFormula + margin;
  }
  const auto [least, most] = std::minmax_element(offsets.begin(), offsets.end());
  const std::string measured =
      fmt::format("From {}, the means lie {:+.1f} to {:+.1f} rounds from the formula.",
                  spell_sizes(run.begin()->first, run.rbegin()->first), *least, *most);
  if (is_surely_off) return {Answer::kNo, measured};
  if (std::max(-*least, *most) <= kMostRoundsOffFormula) return {Answer::kYes, measured};
  return {Answer::kTooFewRuns, measured + " With so few seeds, that may be chance."};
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

std::vector<Finding> findings_on_classics(const Results& results) {
  std::vector<Finding> findings;
  for (const auto& [algorithm, name] : {std::pair{Algorithm::kPush, "log2 n + ln n"},
                                        std::pair{Algorithm::kPushPull, "log3 n + log2 ln n"}}) {
    findings.push_back({"Published",
                        fmt::format("{} takes {} rounds, give or take {}", name_of(algorithm), name,
                                    kMostRoundsOffFormula),
                        judge_formula(results, algorithm)});
  }
  for (const auto& [algorithm, top, bottom] :
       {std::tuple{Algorithm::kPush, 7, 3}, std::tuple{Algorithm::kPull, 2, 1},
        std::tuple{Algorithm::kPushPull, 3, 2}}) {
    findings.push_back(
        {"Markov chain",
         fmt::format("at n = 3, {} takes {}{} rounds on average", name_of(algorithm), top,
                     bottom == 1 ? "" : fmt::format("/{}", bottom)),
         judge_exact_mean(results.at({algorithm, 3}), static_cast<double>(top) / bottom)});
  }
  return findings;
}

}  // namespace gossip::experiments
