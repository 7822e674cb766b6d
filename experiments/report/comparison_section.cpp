// The comparison in words, with which the report leads.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/report/names.hpp>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip::experiments {
namespace {

constexpr std::size_t kMostPairsInWords = 4;

// Misses always have their figures, so that "no difference shown" hides none.
std::string line_on(const Standing& standing, const Pairings& rivalry) {
  const Metric& metric = *standing.metric;
  const char* obstacle = metric.name == "fan-in" ? "it was not measured; sweep with --fan-in"
                                                 : "one of the two missed in every run";
  const std::size_t settings = standing.own_means.size();
  if (settings == 0) return fmt::format("In {}: not compared, since {}.", metric.name, obstacle);
  MissRate own;
  MissRate other;
  for (const Pairing& pairing : rivalry) {
    own += pairing.subject.second->miss_rate();
    other += pairing.rival.second->miss_rate();
  }
  const std::string figures =
      metric.is_event() ? fmt::format("{} of {} runs, against {} of {}", own.misses, own.runs,
                                      other.misses, other.runs)
                        : fmt::format("{:.2f} {}, against {:.2f}", mean_of(standing.own_means),
                                      metric.unit, mean_of(standing.rival_means));
  std::string line =
      fmt::format("In {}: {} ({}).", metric.name,
                  standing.difference.empty()
                      ? "no difference shown"
                      : title_of(rivalry.front().subject.first) + " is " + standing.difference,
                  figures);
  if (metric.name == "rounds" && own.misses + other.misses > 0)
    line += " That is only of the runs that did not miss.";
  if (settings == rivalry.size()) return line;
  return fmt::format("{} Not compared in {}, since {}.", line,
                     counted(rivalry.size() - settings, "setting"), obstacle);
}

List in_words(const Pairings& rivalry) {
  const Pairing& first = rivalry.front();
  List list{fmt::format("{} against {}, {}", title_of(first.subject.first),
                        title_of(first.rival.first),
                        rivalry.size() > 1 ? "over " + counted(rivalry.size(), "setting")
                                           : "at " + spell_conditions(first.conditions))};
  const std::vector<Standing> standings = standings_in(rivalry);
  const std::string& in_misses = standings.front().difference;
  for (const Standing& standing : standings) {
    list.items.push_back(line_on(standing, rivalry));
    const std::string& here = standing.difference;
    if ((here.ends_with("better") && in_misses.ends_with("worse")) ||
        (here.ends_with("worse") && in_misses.ends_with("better")))
      list.items.back() += " But the one that is ahead here missed more runs.";
  }
  return list;
}

// The pairings of each two protocols. The user's come first, and of those the ones with push-pull
// or with each other; then those with the most settings.
using Interest = std::tuple<bool, bool, std::size_t>;
using Rivalries = std::multimap<Interest, Pairings, std::greater<>>;

Rivalries rivalries_among(const Pairings& pairings) {
  std::map<std::pair<std::string, std::string>, Pairings> by_titles;
  for (const Pairing& each : pairings)
    by_titles[{title_of(each.subject.first), title_of(each.rival.first)}].push_back(each);
  Rivalries rivalries;
  for (const auto& [titles, rivalry] : by_titles) {
    const Protocol& rival = rivalry.front().rival.first.protocol;
    rivalries.emplace(Interest(is_users(rivalry.front().subject.first.protocol),
                               is_users(rival) || rival == Algorithm::kPushPull, rivalry.size()),
                      rivalry);
  }
  return rivalries;
}

void add_lone_settings(const Groups& groups, Page& page) {
  const auto is_lone = [](const auto& group) { return group.second.size() == 1; };
  const auto lone = static_cast<std::size_t>(std::count_if(groups.begin(), groups.end(), is_lone));
  if (lone == 0) return;
  const auto& [conditions, group] = *std::find_if(groups.begin(), groups.end(), is_lone);
  page.emplace_back(Paragraph{fmt::format(
      "Nothing is compared in {}, where only one protocol ran{} {} at {}. To compare, sweep "
      "another with the same size, failures, faults and rumor.",
      counted(lone, "setting"), lone > 1 ? ", such as" : ":", title_of(group.begin()->first),
      spell_conditions(conditions))});
}

}  // namespace

Page comparison_in_words(const Groups& groups, const Pairings& pairings) {
  Page page;
  const Rivalries rivalries = rivalries_among(pairings);
  for (const auto& [interest, rivalry] : rivalries) {
    if (page.size() < kMostPairsInWords) page.emplace_back(in_words(rivalry));
  }
  if (rivalries.size() > kMostPairsInWords) {
    page.emplace_back(Paragraph{
        fmt::format("The table of settings judges these pairs, and {} more, in its last column.",
                    rivalries.size() - kMostPairsInWords)});
  }
  add_lone_settings(groups, page);
  return page;
}

}  // namespace gossip::experiments
