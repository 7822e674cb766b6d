// The protocols of one setting: rounds against calls, and how the rumor spreads.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/report/names.hpp>
#include <gossipref/experiments/report/sections.hpp>

namespace gossip::experiments {
namespace {

Setting protocol_of(const Setting& setting) { return {setting.protocol}; }

// For each protocol its quickest options, of the default profile if that was run.
Samples quickest_in(const Samples& group) {
  const auto slowness = [](const auto& entry) {
    return std::pair(entry.first.profile,
                     usual_rounds(entry.first, *entry.second).value_or(HUGE_VAL));
  };
  Samples quickest;
  for (const auto& [protocol, samples] : grouped_by(group, protocol_of)) {
    quickest.insert(*std::min_element(
        samples.begin(), samples.end(),
        [&](const auto& one, const auto& other) { return slowness(one) < slowness(other); }));
  }
  return quickest;
}

Plot trade_off_of(const Samples& shown) {
  Plot plot{
      "trade-off.svg", "Rounds to inform, against calls", {"calls a node, over the whole run"}};
  for (const auto& entry : shown) {
    plot.series.push_back(
        series_of(entry.first, {entry}, mean_by(per_node(&Costs::calls)), usual_rounds));
    plot.series.back().style = Series::Style::kMarks;
  }
  return plot;
}

double percent_informed(const Row& row, std::uint64_t round) {
  const std::vector<std::uint16_t>& shares = row.informed_by_round.shares;
  return 100.0 * shares[std::min<std::size_t>(round, shares.size()) - 1] / InformedByRound::kAll;
}

double percent_complete(const Row& row, std::uint64_t round) {
  return row.rounds_to_inform && *row.rounds_to_inform <= round ? 100 : 0;
}

// Of the nodes if every row has their shares, and else of the runs.
Plot spread_of(const Samples& shown) {
  bool has_shares = true;
  std::uint64_t last = 1;
  for (const auto& [setting, sample] : shown) {
    for (const auto& [seed, row] : sample->runs) {
      const std::uint64_t recorded = row.informed_by_round.shares.size();
      has_shares &= recorded > 0;
      last = std::max({last, recorded, row.rounds_to_inform.value_or(0)});
    }
  }
  const auto percent = has_shares ? percent_informed : percent_complete;
  Plot plot{"spread.svg",
            has_shares ? "Live nodes informed, mean %" : "Runs with everybody informed, %",
            {"round"}};
  for (const auto& [setting, sample] : shown) {
    Series& series = plot.series.emplace_back(Series{title_of(setting), setting.protocol});
    for (std::uint64_t round = 1; round <= std::min(last, InformedByRound::kMostRounds); ++round) {
      const double mean =
          sample->mean([&](const Row& row) { return percent(row, round); }).value_or(0);
      // Flat ends would only lie on one another.
      if (mean == 0) series.points.clear();
      series.points[static_cast<double>(round)] = mean;
      if (mean == 100) break;
    }
  }
  return plot;
}

}  // namespace

// The setting has the user's protocol, then the most protocols, and then comes last in the table.
void add_one_setting(const Groups& groups, Page& page) {
  const auto interest = [](const auto& group) {
    return std::pair(has_users(group.second), grouped_by(group.second, protocol_of).size());
  };
  const auto& [conditions, group] = *std::max_element(
      groups.rbegin(), groups.rend(),
      [&](const auto& one, const auto& other) { return interest(one) < interest(other); });
  const Samples shown = quickest_in(group);
  add_plots(
      page, "At " + spell_conditions(conditions),
      shown.size() < group.size() ? "Each protocol is drawn only with its quickest options." : "",
      {trade_off_of(shown), spread_of(shown)});
}

}  // namespace gossip::experiments
