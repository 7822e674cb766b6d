// Somebody's own plans, which bear on no claim.
#include <algorithm>
#include <gossipref/experiments/report/sections.hpp>

namespace gossip::experiments {

void add_scenarios(const Results& results, Draft& draft) {
  if (results.of_scenarios.empty()) return;
  Table table{3,
              {{"Scenario", "plan_id", "Goal", "n", "Failed", "Misses", "Rounds to the goal",
                "Rounds", "Calls a node", "Largest fan-in"}}};
  Table misses{1, {{"To see a miss"}}};
  for (const auto& [setting, sample] : results.of_scenarios) {
    table.rows.push_back({title_of(setting), sample.runs.begin()->second.plan,
                          setting.is_to_cluster ? "clustered" : "informed", spell_nodes(setting.n),
                          std::to_string(setting.fail.of(setting.n)), sample.miss_rate().text(),
                          spell_figure(sample.mean(rounds_to_goal)),
                          spell_figure(sample.most(planned_rounds), 0),
                          spell_figure(sample.mean(per_node(&Costs::calls)), 2),
                          spell_figure(sample.most(largest_fan_in), 0)});
    const auto miss = std::find_if(sample.runs.begin(), sample.runs.end(),
                                   [](const auto& run) { return has_missed(run.second); });
    if (miss != sample.runs.end()) misses.rows.push_back({run_command_for(miss->second)});
  }
  draft.scores += (draft.scores.empty() ? "" : "\n") + text_table("lllrrrrrrr", table.rows);
  draft.lead.emplace_back(Heading{"Your scenarios"});
  draft.lead.emplace_back(Paragraph{
      "These runs count towards none of the paper's claims. The rounds to the goal are the mean of "
      "the runs that did not miss, and a plan that is to cluster takes all its rounds."});
  add_table(draft.lead, std::move(table));
  add_table(draft.lead, std::move(misses));
}

}  // namespace gossip::experiments
