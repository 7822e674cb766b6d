// What survives loss, crashes and partitions.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/traces/formats/fault_text.hpp>
#include <set>

namespace gossip::experiments {
namespace {

Setting under(Setting setting, const SeededFaults& faults) {
  setting.faults = faults;
  return setting;
}

double percent_missed(const Sample& sample) {
  const auto [misses, runs] = sample.miss_rate();
  return 100 * static_cast<double>(misses) / static_cast<double>(runs);
}

// A single run stands for its own median.
std::optional<double> median_rounds(const Sample& sample) {
  return sample.percentile_of_rounds(sample.runs.size() > 1 ? 50 : 100);
}

// The size with the most settings under faults, and of those the largest.
std::uint64_t most_tried_size(const Results& results) {
  std::map<std::uint64_t, std::size_t> counts;
  for (const auto& [setting, sample] : results.under_faults) ++counts[setting.n];
  return std::max_element(
             counts.rbegin(), counts.rend(),
             [](const auto& left, const auto& right) { return left.second < right.second; })
      ->first;
}

void add_survival(const Results& results, const std::vector<Setting>& protocols,
                  const std::set<Setting>& kinds, Page& page) {
  const std::string size = spell_nodes(protocols.front().n);
  HeatMap map{"survival.svg", fmt::format("Runs that left a survivor out at {} nodes, %", size)};
  Table table{1, {{"Protocol"}}};
  for (const Setting& kind : kinds) map.columns.push_back(describe(NetworkFaults{kind.faults}));
  table.rows.front().insert(table.rows.front().end(), map.columns.begin(), map.columns.end());
  for (const Setting& protocol : protocols) {
    TableRow row{full_title_of(protocol)};
    map.rows.push_back({row.front(), {}});
    for (const Setting& kind : kinds) {
      const Sample& sample = results.at(under(protocol, kind.faults));
      const bool is_run = !sample.runs.empty();
      map.rows.back().second.push_back(is_run ? std::optional(percent_missed(sample))
                                              : std::nullopt);
      const auto median = median_rounds(sample);
      row.push_back(is_run ? fmt::format("{} of {}; {}; {}", sample.miss_rate().misses,
                                         sample.runs.size(), spell_informed(sample),
                                         spell_rounds(median))
                           : "");
    }
    table.rows.push_back(std::move(row));
  }
  page.emplace_back(Paragraph{fmt::format(
      "At {} nodes, each cell has the runs that missed; the share of the survivors that were "
      "informed, over all runs; and the median rounds to inform them all. A run in which every "
      "informed node crashed is a miss too.",
      size)});
  page.emplace_back(std::move(table));
  add_heat_map(page, map);
}

// Of the settings that have no fault but a loss in all rounds.
void add_loss_plots(const Results& results, const std::vector<Setting>& protocols,
                    const std::set<Setting>& kinds, Page& page) {
  constexpr std::uint64_t kMillion = 1'000'000;
  const std::string size = spell_nodes(protocols.front().n);
  Plot misses{.file = "loss-misses.svg",
              .title = fmt::format("Misses against loss at {} nodes", size),
              .x_label = "calls lost",
              .y_label = "runs that missed, %",
              .across = Plot::Across::kMillionths};
  Plot rounds{.file = "loss-rounds.svg",
              .title = fmt::format("Rounds against loss at {} nodes", size),
              .x_label = "calls lost",
              .y_label = "median rounds to inform, if at most half missed",
              .across = Plot::Across::kMillionths};
  std::map<std::uint64_t, SeededFaults> by_loss{{0, {}}};
  for (const Setting& kind : kinds) {
    const Fraction share = kind.faults.loss.value_or(SeededFault{}).amount;
    if (kind.faults == SeededFaults{SeededFault{share}}) by_loss[share.of(kMillion)] = kind.faults;
  }
  if (by_loss.size() < 2) return;
  for (const Setting& protocol : protocols) {
    Series missed{full_title_of(protocol), {}, misses.series.size()};
    Series taken = missed;
    for (const auto& [loss, faults] : by_loss) {
      const Sample& sample = results.at(under(protocol, faults));
      if (sample.runs.empty()) continue;
      missed.points[loss] = percent_missed(sample);
      const double median = *median_rounds(sample);
      if (std::isfinite(median)) taken.points[loss] = median;
    }
    misses.series.push_back(std::move(missed));
    rounds.series.push_back(std::move(taken));
  }
  add_plot(page, misses);
  add_plot(page, rounds);
}

}  // namespace

void add_faults(const Results& results, Draft& draft) {
  if (results.under_faults.empty()) return;
  const std::uint64_t n = most_tried_size(results);
  std::set<Setting> without_faults;
  std::set<Setting> kinds;  // Of faults, in the order of settings.
  for (const auto& [setting, sample] : results.under_faults) {
    if (setting.n != n) continue;
    without_faults.insert(under(setting, {}));
    kinds.insert(under({}, setting.faults));
  }
  std::vector<Setting> protocols(without_faults.begin(), without_faults.end());
  std::stable_partition(protocols.begin(), protocols.end(),
                        [](const Setting& setting) { return setting.protocol.is_external(); });
  draft.lead.emplace_back(Heading{"Under faults"});
  add_survival(results, protocols, kinds, draft.lead);
  add_loss_plots(results, protocols, kinds, draft.lead);
}

}  // namespace gossip::experiments
