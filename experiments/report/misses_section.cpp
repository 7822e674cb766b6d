// Miss rates: those of the paper profile, and then those of all runs.
#include <fmt/format.h>

#include <gossipref/experiments/report/plot.hpp>
#include <gossipref/experiments/report/sections.hpp>

namespace gossip::experiments {
namespace {

bool is_plain_paper(const Setting& setting) {
  return setting == Setting{.protocol = setting.protocol,
                            .n = setting.n,
                            .profile = Profile::kPaper,
                            .delta = setting.delta};
}

std::string kind_of_run(const Setting& setting) {
  std::string kind = setting.fail.numerator == 0 ? "no failures" : "failures";
  if (setting.tolerate != setting.fail) kind += ", planned for another share";
  if (setting.max_pulls) kind += ", pulls cut short";
  if (setting.profile != Profile::kPractical)
    kind += ", " + name_in(kProfileNames, setting.profile) + " profile";
  return kind;
}

Series miss_series(const Results& results, Algorithm algorithm, std::size_t colour) {
  Series series{.title = fmt::format("{}, paper profile", name_of(algorithm)), .colour = colour};
  for (const auto& [setting, sample] : results.samples) {
    if (setting != Setting{algorithm, setting.n, Profile::kPaper}) continue;
    const MissRate rate = sample.miss_rate();
    series.points[setting.n] =
        100 * static_cast<double>(rate.misses) / static_cast<double>(rate.runs);
    series.bars[setting.n] = {100 * rate.interval().low, 100 * rate.interval().high};
  }
  return series;
}

}  // namespace

void add_profiles(const Results& results, Draft& draft) {
  std::map<std::string, std::map<std::uint64_t, std::string>> columns;
  for (const auto& [setting, sample] : results.samples) {
    if (!is_plain_paper(setting)) continue;
    const std::string delta = setting.delta ? fmt::format(", delta {}", *setting.delta) : "";
    const MissRate rate = sample.miss_rate();
    columns[std::string(setting.protocol.name()) + delta][setting.n] =
        fmt::format("{} of {} ({} rounds)", rate.misses, rate.runs,
                    spell_figure(sample.mean(planned_rounds), 0));
  }
  if (columns.empty()) return;
  draft.body.emplace_back(Heading{"Misses of the paper profile"});
  draft.body.emplace_back(Paragraph{
      "The paper leaves its constants open, and claims nothing for a given size. The paper profile "
      "is its pseudocode with the plainest constants that the text allows. The other sections use "
      "the practical profile, which derives them from n."});
  Plot plot{"profiles.svg", "Miss rates of the paper profile, with 95% intervals", "nodes",
            "runs that missed, %"};
  for (const Algorithm algorithm : kUnboundedClusterings)
    plot.series.push_back(miss_series(results, algorithm, colour_of(algorithm)));
  add_plot(draft.body, plot);
  add_columns(draft.body, {columns.begin(), columns.end()});
}

void add_misses(const Results& results, Draft& draft) {
  struct Pool {
    MissRate rate;
    std::uint64_t least_n = kMaxNodes;
    std::uint64_t most_n = 0;
    std::uint64_t by_reference = 0;
  };
  std::map<std::pair<Algorithm, std::string>, Pool> pools;
  for (const auto& [setting, sample] : results.samples) {
    if (!setting.protocol.has_plan()) continue;
    Pool& pool = pools[{setting.protocol.algorithm(), kind_of_run(setting)}];
    pool.rate += sample.miss_rate();
    pool.least_n = std::min(pool.least_n, setting.n);
    pool.most_n = std::max(pool.most_n, setting.n);
    for (const auto& [seed, row] : sample.runs)
      pool.by_reference += row.engine == EngineKind::kReference ? 1 : 0;
  }
  if (pools.empty()) return;
  Table table{3, {{"Algorithm", "Runs with", "n", "Misses", "Fully checked"}}};
  for (const auto& [key, pool] : pools) {
    table.rows.push_back({std::string(name_of(key.first)), key.second,
                          spell_sizes(pool.least_n, pool.most_n), pool.rate.text(),
                          std::to_string(pool.by_reference)});
  }
  draft.body.emplace_back(Heading{"All runs"});
  draft.body.emplace_back(Paragraph{"The last column counts the runs of the reference engine."});
  draft.body.emplace_back(std::move(table));
}

}  // namespace gossip::experiments
