#include <algorithm>
#include <cmath>
#include <gossipref/experiments/gate/comparisons.hpp>

namespace gossip::experiments {
namespace {

BySeed by_seed(const Sample& sample, const Measure& measure) {
  BySeed values;
  for (const auto& [seed, row] : sample.runs) {
    if (const std::optional<double> value = measure(row))
      values.emplace_hint(values.end(), seed, *value);
  }
  return values;
}

Sides sides_of(const Match& match, const Measure& measure) {
  return {by_seed(*match.now, measure), by_seed(*match.before, measure)};
}

// A run that used to miss may now succeed slowly, and that must not count as slower. So if a larger
// share of the runs has the metric, the highest are left out until the shares are alike.
void match_shares(Sides& sides, const Match& match) {
  const std::size_t earlier_runs = match.before->runs.size();
  const std::size_t kept =
      (sides.before.size() * match.now->runs.size() + earlier_runs - 1) / earlier_runs;
  if (sides.now.size() <= kept) return;
  std::vector<std::pair<double, Seed>> rising;
  for (const auto& [seed, value] : sides.now) rising.emplace_back(value, seed);
  std::sort(rising.begin(), rising.end());
  for (std::size_t place = kept; place < rising.size(); ++place)
    sides.now.erase(rising[place].second);
}

// Both sides alike, to a mean of 0 and a variance of 1, so that no setting drowns the others.
void standardize(Sides& sides) {
  Total all = total_of(sides.now);
  all.add(total_of(sides.before));
  double squares = 0;
  for (BySeed* side : {&sides.now, &sides.before}) {
    for (auto& [seed, value] : *side) squares += std::pow(value -= all.mean(), 2);
  }
  for (BySeed* side : {&sides.now, &sides.before}) {
    for (auto& [seed, value] : *side) value /= std::sqrt(squares / all.runs) + 1e-12;
  }
}

// Needs a part.
Comparison sum_of(const std::vector<Comparison>& parts, Comparison::Kind kind) {
  const Comparison& first = parts.front();
  const auto zero = [](const Row& /*row*/) { return 0; };
  Comparison all{kind, first.metric, first.family, first.match, sides_of(first.match, zero)};
  double highest = -HUGE_VAL;
  for (Comparison part : parts) {
    if (kind == Comparison::Kind::kTogether) standardize(part.scores);
    for (const auto& [seed, value] : part.scores.now) all.scores.now.at(seed) += value;
    for (const auto& [seed, value] : part.scores.before) all.scores.before.at(seed) += value;
    all.now.add(part.now);
    all.before.add(part.before);
    const double rise = total_of(part.scores.now).sum;
    if (rise > highest) all.match = part.match;
    highest = std::max(highest, rise);
  }
  return all;
}

// The fence lies at twice the baseline's worst run, or farther if its tail is long, in this setting
// or in another. All figures count from 1 here, since some are 0. Misses are left to their own
// test.
std::vector<Comparison> far_out_in(const Family& family, const Metric& metric, bool is_compared) {
  const Measure of_success = [&](const Row& row) {
    return has_missed(row) ? std::nullopt : metric.measure(row);
  };
  std::map<const Sample*, std::pair<double, double>> median_and_worst;
  double longest_tail = 1;
  for (const Match& match : family) {
    const std::vector<double> values = match.before->values(of_success);
    if (values.empty()) continue;
    const double median = percentile_of(values, 50) + 1;
    const double worst = *std::max_element(values.begin(), values.end()) + 1;
    median_and_worst[match.before] = {median, worst};
    longest_tail = std::max(longest_tail, worst / median);
  }
  // Squared without a limit, one stall in the baseline would hide any number of far longer ones.
  const double reach = std::min(longest_tail * longest_tail, std::max(25.0, 2 * longest_tail));
  std::vector<Comparison> parts;
  for (const Match& match : family) {
    if (!median_and_worst.contains(match.before)) continue;
    const auto [median, worst] = median_and_worst.at(match.before);
    const double fence = std::max(2 * worst, median * reach);
    Sides sides = sides_of(match, of_success);
    match_shares(sides, match);
    Comparison part{Comparison::Kind::kFarOut, &metric, &family, match};
    part.before = total_of(sides.before);
    for (const auto& [seed, value] : sides.now) {
      // A run that no longer stops counts whether or not the metric was asked for.
      if (value + 1 <= fence || !(is_compared || match.now->runs.at(seed).is_cut)) continue;
      part.scores.now[seed] = std::log((value + 1) / fence);
      part.now.add({value, 1, value});
    }
    if (part.now.runs > 0) parts.push_back(std::move(part));
  }
  return parts;
}

}  // namespace

void Total::add(const Total& more) {
  sum += more.sum;
  runs += more.runs;
  most = std::max(most, more.most);
}

Total total_of(const BySeed& values) {
  Total total;
  for (const auto& [seed, value] : values) total.add({value, 1, value});
  return total;
}

std::vector<Comparison> comparisons_in(const Family& family, const Metric& metric,
                                       const Demands& demands) {
  const double allowance = metric.is_event() ? 1 : 1 + demands.tolerance.value_or(0);
  std::vector<Comparison> all;
  for (const Match& match : demands.compares(metric) ? family : Family()) {
    Sides sides = sides_of(match, metric.measure);
    const Total now = total_of(sides.now);
    const Total before = total_of(sides.before);
    const bool is_unchanged =
        std::max(now.most, before.most) == 0 ||
        std::includes(sides.before.begin(), sides.before.end(), sides.now.begin(), sides.now.end());
    // To hold a tolerance, even an event that has not happened needs runs enough.
    if (sides.before.empty() || (is_unchanged && !(demands.tolerance && metric.is_event())))
      continue;
    match_shares(sides, match);
    for (auto& [seed, value] : sides.before) value *= allowance;
    all.push_back(
        {Comparison::Kind::kOneSetting, &metric, &family, match, std::move(sides), now, before});
  }
  if (all.size() > 1) all.push_back(sum_of(all, Comparison::Kind::kTogether));
  if (metric.is_event()) return all;
  const std::vector<Comparison> far_out = far_out_in(family, metric, demands.compares(metric));
  if (!far_out.empty()) all.push_back(sum_of(far_out, Comparison::Kind::kFarOut));
  return all;
}

}  // namespace gossip::experiments
