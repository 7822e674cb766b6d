// How the rumor spreads, round by round.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/report/sections.hpp>

namespace gossip::experiments {
namespace {

bool has_shares(const Sample& sample) {
  return std::none_of(sample.runs.begin(), sample.runs.end(),
                      [](const auto& run) { return run.second.informed_by_round.shares.empty(); });
}

std::optional<double> percent_informed(const Row& row, std::uint64_t round) {
  const std::vector<std::uint16_t>& shares = row.informed_by_round.shares;
  return 100.0 * shares[std::min<std::size_t>(round, shares.size()) - 1] / InformedByRound::kAll;
}

std::optional<double> percent_complete(const Row& row, std::uint64_t round) {
  return row.rounds_to_inform && *row.rounds_to_inform <= round ? 100 : 0;
}

}  // namespace

void add_spread(const Results& results, const std::vector<Setting>& settings, Page& page) {
  constexpr std::size_t kMostCurves = 10;
  std::uint64_t n = 0;
  for (const Setting& setting : settings) {
    if (setting.protocol == settings.front().protocol) n = std::max(n, setting.n);
  }
  std::vector<Setting> shown;
  std::copy_if(settings.begin(), settings.end(), std::back_inserter(shown),
               [&](const Setting& setting) { return setting.n == n; });
  const auto lacks_shares = [&](const Setting& setting) {
    return !has_shares(results.at(setting));
  };
  const bool is_of_nodes = !std::all_of(shown.begin(), shown.end(), lacks_shares);
  if (is_of_nodes) std::erase_if(shown, lacks_shares);
  shown.resize(std::min(shown.size(), kMostCurves));
  std::uint64_t last = 1;
  for (const Setting& setting : shown) {
    for (const auto& [seed, row] : results.at(setting).runs)
      last = std::max<std::uint64_t>(
          {last, row.informed_by_round.shares.size(), row.rounds_to_inform.value_or(0)});
  }
  Plot plot{
      .file = "spread.svg",
      .title = fmt::format("Round by round at {} nodes", spell_nodes(n)),
      .x_label = "round",
      .y_label = is_of_nodes ? "live nodes informed, mean %" : "runs with everybody informed, %",
      .across = Plot::Across::kCount};
  for (const Setting& setting : shown) {
    Series series{full_title_of(setting), {}, plot.series.size()};
    for (std::uint64_t round = 1; round <= std::min(last, InformedByRound::kMostRounds); ++round) {
      series.points[round] = *results.at(setting).mean([&](const Row& row) {
        return (is_of_nodes ? percent_informed : percent_complete)(row, round);
      });
    }
    plot.series.push_back(std::move(series));
  }
  add_plot(page, plot);
  if (is_of_nodes) return;
  page.emplace_back(Paragraph{
      "For the share of the nodes informed in each round, sweep with a fault option. --loss 0 "
      "records it and loses nothing."});
}

}  // namespace gossip::experiments
