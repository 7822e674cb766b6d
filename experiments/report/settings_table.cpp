// The figures of every sample, with those that can be compared together.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/experiments/report/names.hpp>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip::experiments {
namespace {

std::string misses_cell(const Sample& sample) {
  const MissRate rate = sample.miss_rate();
  const std::uint64_t cut = sample.miss_rate(&Row::is_cut).misses;
  return (rate.misses > 0 ? rate.text() : fmt::format("0 of {}", rate.runs)) +
         (cut > 0 ? fmt::format("; {} cut short", cut) : "");
}

std::string name_cell(const Setting& setting, const Sample& sample) {
  const MissRate unchecked = sample.miss_rate([](const Row& row) {
    return row.has(arena::Locality::kUnchecked) || row.locality == kSkippedLocality;
  });
  return title_of(setting) + (unchecked.misses > 0 ? fmt::format("; locality unchecked in {}",
                                                                 counted(unchecked.misses, "run"))
                                                   : "");
}

std::string rounds_cell(const Sample& sample) {
  const auto [misses, runs] = sample.miss_rate();
  if (misses == runs) return "never";
  return spell_figure(sample.mean(rounds_to_goal), 2) +
         (misses > 0 ? " in " + counted(runs - misses, "run") : "");
}

// A mean over only the runs that informed everybody would flatter the others.
std::string cost_cell(const Sample& sample, const Measure& whole_run, const Measure& to_inform) {
  const std::string whole = spell_figure(sample.mean(whole_run), 2);
  const std::string early = spell_figure(sample.mean(to_inform), 2);
  return early.empty() || early == whole || sample.miss_rate().misses > 0
             ? whole
             : fmt::format("{} ({})", whole, early);
}

// "mine against push: perhaps worse in misses; better in rounds, calls"
std::string standing_cell(const Pairing& pairing) {
  std::map<std::string, std::vector<std::string_view>> metrics;
  std::vector<std::string> parts;
  for (const Standing& standing : standings_in({pairing})) {
    const char* otherwise = standing.own_means.empty() ? "not compared" : "no difference shown";
    const std::string words = standing.difference.empty() ? otherwise : standing.difference;
    if (!metrics.contains(words)) parts.push_back(words);
    metrics[words].push_back(standing.metric->name);
  }
  for (std::string& part : parts) part += fmt::format(" in {}", fmt::join(metrics.at(part), ", "));
  return fmt::format("{} against {}: {}", title_of(pairing.subject.first),
                     title_of(pairing.rival.first), fmt::join(parts, "; "));
}

TableRow figures_row(const Setting& setting, const Sample& sample) {
  return {name_cell(setting, sample),
          misses_cell(sample),
          rounds_cell(sample),
          cost_cell(sample, per_node(&Costs::calls), per_node(&CostsToInform::calls)),
          spell_figure(sample.most(largest_fan_in), 0),
          spell_figure(sample.mean(planned_rounds), 2),
          cost_cell(sample, per_node(&Costs::messages), per_node(&CostsToInform::messages)),
          cost_cell(sample, in_rumors(per_node(&Costs::bits)),
                    in_rumors(per_node(&CostsToInform::bits))),
          setting.only_clusters() ? "" : spell_informed({{setting, &sample}}),
          spell_figure(sample.percentile_of_rounds(50), 0),
          spell_figure(sample.percentile_of_rounds(99), 0),
          spell_figure(sample.percentile_of_rounds(100), 0)};
}

}  // namespace

Table table_of_settings(const Groups& groups, const Pairings& pairings) {
  std::map<const Sample*, std::string> standings;
  for (const Pairing& pairing : pairings) standings[pairing.challenger] = standing_cell(pairing);
  Table table{"lrrrrrrrrrrrl",
              {{"Protocol", "Misses", "Rounds to inform", "Calls a node", "Largest fan-in",
                "Rounds in all", "Messages a node", "Rumor lengths a node", "Informed",
                "Median rounds", "99th", "Worst", "Comparison"}}};
  for (const auto& [conditions, group] : groups) {
    table.rows.push_back({spell_conditions(conditions)});
    for (const bool is_reference : {true, false}) {
      for (const auto& [setting, sample] : group) {
        if (standings.contains(sample) == is_reference) continue;
        table.rows.push_back(figures_row(setting, *sample));
        table.rows.back().push_back(is_reference ? "" : standings.at(sample));
      }
    }
  }
  return without_empty_columns(std::move(table));
}

std::string notes_on_settings() {
  return "The figures are means over whole runs. No node can tell when everybody is informed, so "
         "a run goes on; a cost in brackets stops at that moment, and is left out where a run "
         "missed. The rounds to inform are of the runs that did not miss. In the median and the "
         "worst run, a miss counts as never. The largest fan-in is the most calls that one node "
         "received in one round of any run. Where runs missed, the brackets hold the 95% interval "
         "of the chance of a miss. Unless a setting says otherwise, the rumor is as long as an ID.";
}

}  // namespace gossip::experiments
