#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/invariants/luck/odds.hpp>
#include <gossipref/support/numbers.hpp>
#include <stdexcept>

namespace gossip {
namespace {

// If every run drew from the start of one stream, two runs would share as many draws as the shorter
// has. This is the factor by which that would raise the variance of their sum: 1 for a single run.
double overlap_of(std::vector<Trials> runs) {
  std::ranges::sort(runs, std::greater(), &Trials::count);
  double shared = 0;
  double total = 0;
  for (std::size_t longer = 0; longer < runs.size(); ++longer) {
    shared += static_cast<double>((2 * longer + 1) * runs[longer].count);
    total += static_cast<double>(runs[longer].count);
  }
  return total == 0 ? 1 : shared / total;
}

}  // namespace

// Chernoff's bound, for a fixed set of tilts t. The product of e^(t hit) / (1 + chance (e^t - 1))
// over the trials is a martingale of mean 1, and putting the mean chance for each only lowers it.
double surprise_of(const Trials& trials) {
  constexpr int kLeastHalfPower = -20;
  constexpr int kMostHalfPower = 10;
  constexpr double kTilts = 2 * (kMostHalfPower - kLeastHalfPower + 1);
  if (trials.count == 0) return 0;
  const auto count = static_cast<double>(trials.count);
  const double chance = std::min(1.0, trials.expected / count);
  double most = 0;
  for (int half_power = kLeastHalfPower; half_power <= kMostHalfPower; ++half_power) {
    for (const double sign : {-1.0, 1.0}) {
      const double tilt = sign * std::exp2(half_power / 2.0);
      most = std::max(most, tilt * static_cast<double>(trials.hits) -
                                count * std::log(1 - chance + chance * std::exp(tilt)));
    }
  }
  return std::max(0.0, most - std::log(kTilts));
}

Trials& Questions::operator[](const std::string& question) {
  std::vector<Trials>& runs = runs_.try_emplace(question, 1).first->second;
  if (runs_.size() > kMost) throw std::logic_error("more questions than the bound allows for");
  return runs.front();
}

void Questions::pool(const Questions& other) {
  const auto pooled = other.runs_;  // `other` may be this.
  for (const auto& [question, theirs] : pooled) {
    std::vector<Trials>& ours = runs_.try_emplace(question, 1).first->second;
    std::ranges::copy_if(theirs, std::back_inserter(ours),
                         [](const Trials& run) { return run.count > 0; });
  }
}

std::optional<std::string> Questions::doubt(double false_alarm) const {
  double most = -std::log(false_alarm);
  std::optional<std::string> text;
  const auto weigh = [&](const std::string& question, const Trials& trials, double surprise) {
    if (surprise <= most) return;
    most = surprise;
    const std::string expected = trials.expected < 10 ? fmt::format("{:.2g}", trials.expected)
                                                      : fmt::format("{:.0f}", trials.expected);
    text = fmt::format("in {} of {}, {}, where about {} would be fair (a chance below {})",
                       trials.hits, counted(trials.count, "draw"), question, expected,
                       spell_chance(surprise));
  };
  for (const auto& [question, runs] : runs_) {
    // Each run is weighed alone too, so that the discount on their sum cannot hide a blatant one.
    const double share = std::log(static_cast<double>(kMost * (runs.size() > 1 ? 2 : 1)));
    const double own_share = share + std::log(static_cast<double>(runs.size()));
    Trials all;
    for (const Trials& run : runs) {
      all.add(run);
      weigh(question, run, surprise_of(run) - own_share);
    }
    // A discount by the whole overlap would be safe against any reuse, and would undo the pooling.
    weigh(question, all, surprise_of(all) / std::sqrt(overlap_of(runs)) - share);
  }
  return text;
}

std::string spell_chance(double surprise) {
  return fmt::format("1e-{:.0f}", std::min(99.0, std::floor(surprise / std::log(10))));
}

}  // namespace gossip
