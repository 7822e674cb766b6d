#include <algorithm>
#include <cmath>
#include <gossipref/experiments/gate/worsening.hpp>
#include <set>

namespace gossip::experiments {
namespace {

// The runs that share a value, and how many of them count towards the sum.
struct Tie {
  double runs = 0;
  double chosen = 0;
  double rank = 0;
};

using Ties = std::map<double, Tie>;

void add_run(Ties& ties, double value, bool is_chosen) {
  ties[value].runs += 1;
  ties[value].chosen += is_chosen ? 1 : 0;
}

// Ranks count up from `first`.
void rank_ties(Ties& ties, double first) {
  for (auto& [value, tie] : ties) {
    tie.rank = first + (tie.runs - 1) / 2;
    first += tie.runs;
  }
}

// Chernoff's bound on so high a sum of ranks, were each run chosen with the chance `share` by a
// coin of its own. It holds for every tilt, so the best may be taken.
double log_chance_of_sum(const Ties& ties, double share) {
  double least = 0;
  for (int quarter = -140; quarter <= 24; ++quarter) {
    const double tilt = std::exp2(quarter / 4.0);
    double log_bound = 0;
    for (const auto& [value, tie] : ties) {
      const double power = tilt * tie.rank;
      const double top = std::max(power, 0.0);
      const double of_one =
          top + std::log((1 - share) * std::exp(-top) + share * std::exp(power - top));
      log_bound += tie.runs * of_one - tie.chosen * power;
    }
    least = std::min(least, log_bound);
  }
  return least;
}

}  // namespace

double chance_seed_by_seed(const BySeed& now, const BySeed& before) {
  Ties ties;
  for (const auto& [seed, value] : now) {
    const auto earlier = before.find(seed);
    if (earlier != before.end() && earlier->second != value)
      add_run(ties, std::abs(value - earlier->second), value > earlier->second);
  }
  rank_ties(ties, 1);
  return std::exp(log_chance_of_sum(ties, 0.5));
}

// A random split is what those coins give when they choose just as many runs as there are now.
double chance_as_samples(const BySeed& now, const BySeed& before) {
  Ties ties;
  for (const auto& [seed, value] : now) add_run(ties, value, true);
  for (const auto& [seed, value] : before) add_run(ties, value, false);
  const auto chosen = static_cast<double>(now.size());
  const auto others = static_cast<double>(before.size());
  const double all = chosen + others;
  // Any rank may be called 0. The middle suits a slight change, and the border of the top runs a
  // gross one.
  double log_chance = 0;
  for (const double zero : std::set{all / 2, others, (all / 2 + others) / 2}) {
    rank_ties(ties, 0.5 - zero);
    log_chance = std::min(log_chance, log_chance_of_sum(ties, chosen / all));
  }
  const double log_chance_of_count = std::lgamma(all + 1) - std::lgamma(chosen + 1) -
                                     std::lgamma(others + 1) + chosen * std::log(chosen / all) +
                                     others * std::log(others / all);
  return std::min(1.0, std::exp(log_chance - log_chance_of_count));
}

}  // namespace gossip::experiments
