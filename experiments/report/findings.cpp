#include <fmt/format.h>

#include <gossipref/experiments/report/findings.hpp>
#include <gossipref/experiments/report/names.hpp>
#include <set>

namespace gossip::experiments {
namespace {

constexpr double kMostMisses = 0.01;

}  // namespace

std::string_view name_of(Answer answer) {
  constexpr std::array<std::string_view, 5> kNames{"no data", "too few runs", "yes", "NO",
                                                   "proved"};
  return kNames.at(static_cast<std::size_t>(answer));
}

Evidence judge_misses(const Results& results, const std::function<bool(const Setting&)>& is_chosen,
                      const Miss& is_miss) {
  MissRate all;
  MissRate judged;
  std::set<std::uint64_t> sizes;
  MissRate worst;
  std::string worst_text;
  bool has_gaps = false;
  std::vector<MissRate> rates;
  for (const auto& [setting, sample] : results.samples) {
    if (!is_chosen(setting)) continue;
    const MissRate rate = sample.miss_rate(is_miss);
    all += rate;
    rates.push_back(rate);
    has_gaps |= sample.first_missing_seed().has_value();
    if (setting.n >= kLeastJudgedSize) judged += rate;
    sizes.insert(setting.n);
    if (static_cast<double>(rate.misses) <= kMostMisses * static_cast<double>(rate.runs) ||
        rate.interval().low <= worst.interval().low)
      continue;
    worst = rate;
    worst_text = fmt::format(" With {} it was {}.", run_arguments(setting), rate.text());
  }
  if (all.runs == 0) return {};
  const std::string measured =
      fmt::format("Misses: {}, at n = {}.{}", all.text(),
                  spell_sizes(*sizes.begin(), *sizes.rbegin()), worst_text);
  if (rates.size() > 1) rates.push_back(all);
  for (const MissRate& rate : rates) {
    if (rate.is_surely_above(kMostMisses, rates.size())) return {Answer::kNo, measured};
  }
  if (has_gaps) return {Answer::kTooFewRuns, measured + " Some seeds have no row."};
  const bool is_sure = worst.runs == 0 && judged.interval().high < kMostMisses;
  return {is_sure ? Answer::kYes : Answer::kTooFewRuns, measured};
}

std::string rule_of_misses() {
  return fmt::format(
      "Runs can neither prove nor refute an asymptotic claim, so a yes says only that these rows "
      "agree with it. A run misses if it leaves a survivor uninformed, or for cluster3 "
      "unclustered. It also misses if a node receives more than delta calls in a round, or if it "
      "breaks the bound that a claim names. A miss rate has its 95% Clopper-Pearson interval in "
      "brackets. A yes needs that interval below {:.0f}%, no setting that missed more often, and "
      "no seed left out. A NO needs more misses than a true rate of {:.0f}% gives once in {:.0f} "
      "sweeps, in all or in one setting. Sizes are pooled, so those with the most seeds weigh "
      "most. A theorem gets a NO if the runs of one setting go against it surely more often than "
      "it allows.",
      100 * kMostMisses, 100 * kMostMisses, 1 / kFalseAlarm);
}

}  // namespace gossip::experiments
