// What ran in the arena, beside push-pull: node programs, and algorithms under faults.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip::experiments {
namespace {

// On the seeds on which both informed everybody; empty if there are none.
std::string ratio_to_push_pull(const Results& results, const Setting& setting) {
  const Sample& rival =
      results.at({.protocol = Algorithm::kPushPull,
                  .n = setting.n,
                  .fail = setting.fail,
                  .tolerate = setting.fail,
                  .max_rounds = setting.faults.any() ? setting.max_rounds : std::nullopt,
                  .faults = setting.faults});
  std::uint64_t own_rounds = 0;
  std::uint64_t rival_rounds = 0;
  for (const auto& [seed, row] : results.at(setting).runs) {
    const auto other = rival.runs.find(seed);
    if (other == rival.runs.end() || !other->second.rounds_to_inform || !row.rounds_to_inform)
      continue;
    own_rounds += *row.rounds_to_inform;
    rival_rounds += other->second.rounds_to_inform.value_or(0);
  }
  if (rival_rounds == 0) return "";
  return spell_figure(static_cast<double>(own_rounds) / static_cast<double>(rival_rounds), 2);
}

std::string remarks_on(const Sample& sample) {
  std::size_t cut = 0;
  std::size_t unchecked = 0;
  for (const auto& [seed, row] : sample.runs) {
    cut += row.is_cut ? 1 : 0;
    unchecked += row.has(arena::Locality::kUnchecked) || row.locality == kSkippedLocality ? 1U : 0U;
  }
  return (cut > 0 ? fmt::format("; {} cut short", cut) : "") +
         (unchecked > 0 ? fmt::format("; locality unchecked in {}", unchecked) : "");
}

TableRow row_of_scores(const Results& results, const Setting& setting) {
  const Sample& sample = results.at(setting);
  Setting titled = setting;
  if (titled.tolerate == titled.fail) titled.fail = titled.tolerate = {};
  return {full_title_of(titled),
          spell_nodes(setting.n),
          spell_share(setting.fail),
          sample.miss_rate().text() + remarks_on(sample),
          spell_figure(sample.mean(rounds_to_inform)),
          ratio_to_push_pull(results, setting),
          spell_figure(sample.mean(planned_rounds)),
          spell_figure(sample.mean(per_node(&Costs::calls)), 2),
          spell_figure(sample.most(largest_fan_in), 0),
          spell_informed(sample),
          spell_rounds(sample.percentile_of_rounds(50)),
          spell_rounds(sample.percentile_of_rounds(99)),
          spell_rounds(sample.percentile_of_rounds(100))};
}

}  // namespace

std::vector<Series> series_of_node_programs(const Results& results, const Measure& measure) {
  std::vector<Series> all;
  for (const Setting& kind : results.kinds_of_node_program())
    all.push_back({title_of(kind) + mark_of_misses(results, kind), results.curve(kind, measure),
                   colour_of_node_program(all.size())});
  std::erase_if(all, [](const Series& series) { return series.points.empty(); });
  return all;
}

std::string full_title_of(const Setting& setting) {
  Setting plain{setting.protocol, setting.n};
  Setting options = setting;
  options.faults = {};
  options.max_rounds.reset();
  options.hides_n = false;
  options.rumor_bits.reset();
  std::string title =
      title_of(setting) + run_arguments(options).substr(run_arguments(plain).size());
  if (setting.rumor_bits)
    title += fmt::format(", rumor of {} bits", spell_nodes(*setting.rumor_bits));
  return setting.faults.any() ? title + ", " + describe(NetworkFaults{setting.faults}) : title;
}

void add_node_programs(const Results& results, Draft& draft) {
  std::vector<Setting> settings;
  for (const auto& [setting, sample] : results.all_samples()) {
    if (setting.is_in_arena()) settings.push_back(setting);
  }
  if (settings.empty()) return;
  std::stable_partition(settings.begin(), settings.end(),
                        [](const Setting& setting) { return setting.protocol.is_external(); });
  Table table{
      1,
      {{"Protocol", "n", "Share failed", "Misses", "Rounds to inform", "Against push-pull",
        "Rounds", "Calls a node", "Largest fan-in", "Informed", "Median rounds", "99th", "Worst"}}};
  for (const Setting& setting : settings) table.rows.push_back(row_of_scores(results, setting));
  const bool is_of_user = settings.front().protocol.is_external();
  const bool leads = is_of_user || !results.under_faults.empty();
  Page& page = leads ? draft.lead : draft.body;
  if (leads) draft.scores = text_table("lrrrrrrrrrrrr", table.rows);
  page.emplace_back(Heading{is_of_user ? "Your protocol" : "Node programs"});
  page.emplace_back(Paragraph{
      "These ran in the arena, which counts their costs and holds them to the model's rules. A run "
      "lasts until every node has stopped by itself, unless it is cut short. The rounds to inform "
      "are the mean of the runs that informed everybody, and the ratio to push-pull is on the "
      "seeds "
      "on which both did. The last three columns are those rounds in the median run, at the 99th "
      "percentile and in the worst run, where a miss counts as never. The 99th percentile needs "
      "100 "
      "runs."});
  page.emplace_back(std::move(table));
  if (leads) add_spread(results, settings, page);
}

}  // namespace gossip::experiments
