// Node programs, ours and other people's, beside push-pull.
#include <fmt/format.h>

#include <gossipref/experiments/report/sections.hpp>

namespace gossip::experiments {
namespace {

// On the seeds on which both informed everybody; empty if there are none.
std::string ratio_to_push_pull(const Results& results, const Setting& setting) {
  const Sample& rival = results.at({.protocol = Algorithm::kPushPull,
                                    .n = setting.n,
                                    .fail = setting.fail,
                                    .tolerate = setting.fail});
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
    unchecked += row.has(arena::Locality::kUnchecked) ? 1U : 0U;
  }
  return (cut > 0 ? fmt::format("; {} cut short", cut) : "") +
         (unchecked > 0 ? fmt::format("; locality unchecked in {}", unchecked) : "");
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

void add_node_programs(const Results& results, Draft& draft) {
  Table table{1,
              {{"Protocol", "n", "Share failed", "Misses", "Rounds to inform", "Against push-pull",
                "Rounds", "Calls a node", "Largest fan-in", "Informed"}}};
  bool has_external = false;
  for (const auto& [setting, sample] : results.samples) {
    if (setting.protocol.has_plan()) continue;
    has_external |= setting.protocol.is_external();
    const std::string rumor =
        setting.rumor_bits ? fmt::format(", rumor of {} bits", spell_nodes(*setting.rumor_bits))
                           : "";
    table.rows.push_back({title_of(setting) + rumor, spell_nodes(setting.n),
                          spell_share(setting.fail), sample.miss_rate().text() + remarks_on(sample),
                          spell_figure(sample.mean(rounds_to_inform)),
                          ratio_to_push_pull(results, setting),
                          spell_figure(sample.mean(planned_rounds)),
                          spell_figure(sample.mean(per_node(&Costs::calls)), 2),
                          spell_figure(sample.most(largest_fan_in), 0), spell_informed(sample)});
  }
  if (table.rows.size() == 1) return;
  // Whoever has swept a program of their own looks for that first.
  if (has_external) draft.scores = "\n" + text_table("lrrrrrrrrr", table.rows);
  Page section{Heading{"Node programs"}};
  section.emplace_back(Paragraph{
      "These ran in the arena, which counts their costs and holds them to the model's rules. A "
      "run "
      "lasts until every node has stopped by itself, unless it is cut short. The ratio to "
      "push-pull "
      "is that of the rounds to inform, on the seeds on which both informed everybody."});
  section.emplace_back(std::move(table));
  if (has_external) section.emplace_back(Heading{"All protocols"});
  Page& page = has_external ? draft.summary : draft.body;
  page.insert(has_external ? page.begin() : page.end(), section.begin(), section.end());
}

}  // namespace gossip::experiments
