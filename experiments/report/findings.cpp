#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <gossipref/experiments/report/findings.hpp>
#include <set>

namespace gossip::experiments {
namespace {

constexpr double kMostMisses = 0.01;

}  // namespace

std::string_view name_of(Answer answer) {
  constexpr std::array<std::string_view, 6> kNames{"no data", "too few runs", "cannot tell",
                                                   "yes",     "NO",           "proved"};
  return kNames.at(static_cast<std::size_t>(answer));
}

Evidence too_few_sizes() {
  return {Answer::kTooFewRuns,
          fmt::format("It takes {} sizes of at least {}.", kLeastSizes, kLeastJudgedSize)};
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
      fmt::format("Runs that missed: {}, at n = {}.{}", all.text(),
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
      "A run misses if it leaves a survivor uninformed (for cluster3, unclustered), or if a node "
      "receives more than delta calls in a round; under a claim on sizes or IDs, if it breaks that "
      "bound. "
      "A miss rate has its 95% Clopper-Pearson interval in brackets. It gets a yes if the interval "
      "lies below {:.0f}%, no setting missed more often and no seed is left out. It gets a NO if a "
      "true rate of {:.0f}% would give so many misses, in all or in any one setting, less than "
      "once "
      "in {:.0f} sweeps. Sizes are pooled, so those with the most seeds weigh most.",
      100 * kMostMisses, 100 * kMostMisses, 1 / kFalseAlarm);
}

bool is_well_planned(const Setting& setting) {
  return setting.profile == Profile::kPractical && setting.tolerate == setting.fail &&
         !setting.max_pulls;
}

double log_log(double n) { return std::log2(std::log2(n)); }

std::string spell_figure(std::optional<double> value, int places) {
  return value ? fmt::format("{:.{}f}", *value, places) : "";
}

std::string spell_rounds(std::optional<double> rounds) {
  return rounds && std::isinf(*rounds) ? "never" : spell_figure(rounds, 0);
}

std::string spell_informed(const Sample& sample) {
  Wide informed = 0;
  Wide alive = 0;
  for (const auto& [seed, row] : sample.runs) {
    informed += row.census.informed;
    alive += row.census.alive;
  }
  if (alive == 0) return "0%";
  if (informed >= alive) return "100%";
  const auto tenths = static_cast<unsigned>(1000 * informed / alive);
  return fmt::format("{}.{}%", tenths / 10, tenths % 10);
}

std::string mark_of_misses(const Sample& sample) {
  const auto [misses, runs] = sample.miss_rate();
  if (misses == 0) return "";
  return fmt::format(" (missed {} of {}; {} informed)", misses, runs, spell_informed(sample));
}

std::string mark_of_misses(const Results& results, const Setting& like) {
  Sample all;
  for (const auto& [setting, sample] : results.samples) {
    if (setting != at_size(like, setting.n)) continue;
    for (const auto& [seed, row] : sample.runs) all.runs[Seed{all.runs.size()}] = row;
  }
  return mark_of_misses(all);
}

std::string spell_nodes(std::uint64_t n) {
  return std::has_single_bit(n) ? fmt::format("2^{}", std::countr_zero(n)) : std::to_string(n);
}

std::string spell_sizes(std::uint64_t least, std::uint64_t most) {
  return spell_nodes(least) + (most > least ? " to " + spell_nodes(most) : "");
}

void add_columns(Page& page, const std::vector<Column>& columns) {
  std::set<std::uint64_t> sizes;
  Table table{1, {{"n"}}};
  for (const auto& [title, cells] : columns) {
    table.rows.front().push_back(title);
    for (const auto& [n, cell] : cells) sizes.insert(n);
  }
  for (const std::uint64_t n : sizes) {
    TableRow& row = table.rows.emplace_back(TableRow{spell_nodes(n)});
    for (const auto& [title, cells] : columns) row.push_back(cells.contains(n) ? cells.at(n) : "");
  }
  add_table(page, std::move(table));
}

void add_table(Page& page, Table table) {
  if (table.rows.size() > 1) page.emplace_back(std::move(table));
}

}  // namespace gossip::experiments
