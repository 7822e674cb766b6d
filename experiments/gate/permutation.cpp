#include <algorithm>
#include <cmath>
#include <gossipref/experiments/gate/permutation.hpp>
#include <numbers>
#include <optional>
#include <span>
#include <vector>

namespace gossip::experiments {
namespace {

// To choose among the ties, for which each is tried.
constexpr double kMostWays = 4096;

// The runs that share a score, and how many of them count towards the sum.
struct Tie {
  double score = 0;
  double runs = 0;
  double chosen = 0;
};

// In rising order.
std::vector<Tie> ties_among(std::vector<Tie> runs, Scores scores) {
  std::ranges::sort(runs, {}, &Tie::score);
  std::vector<Tie> ties;
  for (const Tie& run : runs) {
    // Two differences of fractions may be equal but for their rounding.
    if (ties.empty() || run.score - ties.back().score > 1e-12 * std::abs(run.score))
      ties.push_back({run.score});
    ties.back().runs += run.runs;
    ties.back().chosen += run.chosen;
  }
  double below = 0;
  for (Tie& tie : ties) {
    if (scores == Scores::kRanks) tie.score = below + (tie.runs + 1) / 2;
    below += tie.runs;
  }
  return ties;
}

double log_binomial(double all, double chosen) {
  return std::lgamma(all + 1) - std::lgamma(chosen + 1) - std::lgamma(all - chosen + 1);
}

// Each run is chosen by a coin of its own, whose log odds are `odds` + `tilt` * its score.
struct Tilted {
  double odds = 0;
  double tilt = 0;
  double cumulant = 0;
  double count = 0;  // The means and the covariances of how many are chosen, and of their sum.
  double sum = 0;
  double count_variance = 0;
  double covariance = 0;
  double sum_variance = 0;
};

Tilted tilted(const std::vector<Tie>& ties, double odds, double tilt) {
  Tilted all{odds, tilt};
  for (const auto& [score, runs, chosen] : ties) {
    const double own_odds = odds + tilt * score;
    const double small = std::exp(-std::abs(own_odds));
    const double count = runs * (own_odds > 0 ? 1 : small) / (1 + small);
    const double variance = runs * small / (1 + small) / (1 + small);
    all.cumulant += runs * (std::max(own_odds, 0.0) + std::log1p(small));
    all.count += count;
    all.sum += count * score;
    all.count_variance += variance;
    all.covariance += variance * score;
    all.sum_variance += variance * score * score;
  }
  return all;
}

// The chance of a sum of at least `sum` from fair coins; or, if `count` is not 0, from so many runs
// drawn without replacement. `step` is the least by which the sum can change. This is Skovgaard's
// approximation with his second correction for continuity, in Barndorff-Nielsen's form r*.
double saddlepoint_tail(const std::vector<Tie>& ties, double all, double sum, double step,
                        double count) {
  const Tilted fair = tilted(ties, count > 0 ? std::log(count / (all - count)) : 0, 0);
  sum -= step / 2;
  if (sum <= fair.sum) return 1;
  const auto height = [&](const Tilted& at) {
    return at.cumulant - at.odds * count - at.tilt * sum;
  };
  const auto slope_of = [&](const Tilted& at) {
    return count > 0 ? at.covariance / at.count_variance : 0;
  };
  const auto variance_left = [&](const Tilted& at) {
    return at.sum_variance - slope_of(at) * at.covariance;
  };
  // The height is convex, so Newton's steps reach its least value if they are halved at need.
  Tilted at = fair;
  for (bool is_falling = true; is_falling;) {
    const double lacking = count > 0 ? count - at.count : 0;
    const double tilt = (sum - at.sum - slope_of(at) * lacking) / variance_left(at);
    const double odds = lacking / at.count_variance - slope_of(at) * tilt;
    is_falling = false;
    const double promised = odds * lacking + tilt * (sum - at.sum);
    for (int halvings = 0; halvings < 60 && promised > 1e-7 && !is_falling; ++halvings) {
      const Tilted next = tilted(ties, at.odds + std::ldexp(odds, -halvings),
                                 at.tilt + std::ldexp(tilt, -halvings));
      is_falling = height(next) < height(at) - std::ldexp(promised / 4, -halvings);
      if (is_falling) at = next;
    }
  }
  const double fall = height(fair) - height(at);
  if (fall < 1e-3) return 0.5;
  const double w = std::sqrt(2 * fall);
  const double u =
      2 * std::sinh(at.tilt * step / 2) / step *
      std::sqrt(variance_left(at) * (count > 0 ? at.count_variance / fair.count_variance : 1));
  const double tail = std::erfc((w + std::log(u / w) / w) / std::numbers::sqrt2) / 2;
  // Chernoff's bound always holds, and is the closer one where few rearrangements give more.
  const double log_of_count = count > 0 ? log_binomial(all, count) - height(fair) : 0;
  return std::fmin(std::fmin(tail, 1), std::exp(-fall - log_of_count));
}

// The same chance by trying every way to choose. `log_chance` is that of the choices so far.
double exact_tail(std::span<const Tie> ties, double sum, std::optional<double> count,
                  double log_chance) {
  if (ties.empty()) return sum <= 1e-9 && count.value_or(0) == 0 ? std::exp(log_chance) : 0;
  const Tie& tie = ties.back();
  double tail = 0;
  for (int each = 0; each <= std::min(tie.runs, count.value_or(tie.runs)); ++each) {
    tail += exact_tail(ties.first(ties.size() - 1), sum - each * tie.score,
                       count ? std::optional(*count - each) : count,
                       log_chance + log_binomial(tie.runs, each));
  }
  return tail;
}

// Scales the scores so that `origin` is 0 and the highest is 1.
double tail_of(std::vector<Tie> ties, double origin, double count) {
  const double range = ties.back().score - origin;
  double sum = 0;
  double step = 1;
  double previous = 0;
  double all = 0;
  double ways = 1;
  for (Tie& tie : ties) {
    tie.score = (tie.score - origin) / range;
    sum += tie.chosen * tie.score;
    if (tie.score > previous) step = std::min(step, tie.score - previous);
    previous = tie.score;
    all += tie.runs;
    ways *= tie.runs + 1;
  }
  if (ways > kMostWays) return saddlepoint_tail(ties, all, sum, step, count);
  return count > 0 ? exact_tail(ties, sum, count, -log_binomial(all, count))
                   : exact_tail(ties, sum, std::nullopt, -all * std::numbers::ln2);
}

}  // namespace

double paired_p_value(const Sides& sides, Scores scores, double copies) {
  std::vector<Tie> runs;
  for (const auto& [seed, value] : sides.now) {
    const auto earlier = sides.before.find(seed);
    if (earlier == sides.before.end() || earlier->second == value) continue;
    runs.push_back(
        {std::abs(value - earlier->second), copies, value > earlier->second ? copies : 0});
  }
  if (std::ranges::all_of(runs, [](Tie run) { return run.chosen > 0; }))
    return std::exp2(-copies * static_cast<double>(runs.size()));
  return tail_of(ties_among(std::move(runs), scores), 0, 0);
}

double unpaired_p_value(const Sides& sides, Scores scores, double copies) {
  if (sides.now.empty() || sides.before.empty()) return 1;
  std::vector<Tie> runs;
  for (const auto& [seed, value] : sides.now) runs.push_back({value, copies, copies});
  for (const auto& [seed, value] : sides.before) runs.push_back({value, copies, 0});
  const double all = copies * static_cast<double>(runs.size());
  const double count = copies * static_cast<double>(sides.now.size());
  const std::vector<Tie> ties = ties_among(std::move(runs), scores);
  const auto lowest = std::ranges::find_if(ties, [](Tie tie) { return tie.chosen > 0; });
  if (std::all_of(lowest + 1, ties.end(), [](Tie tie) { return tie.chosen == tie.runs; }))
    return std::exp(log_binomial(lowest->runs, lowest->chosen) - log_binomial(all, count));
  return tail_of(ties, ties.front().score, count);
}

}  // namespace gossip::experiments
