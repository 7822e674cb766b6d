// Our own protocol against push-pull, on the same seeds.
#include <fmt/format.h>

#include <gossipref/experiments/report/sections.hpp>

namespace gossip::experiments {
namespace {

// The seeds on which both informed everybody.
struct Race {
  Sample sprint;
  Sample push_pull;

  Race(const Results& results, Setting setting) {
    setting.protocol = Algorithm::kPushPull;
    const Sample& rival = results.at(setting);
    setting.protocol = Algorithm::kSprint;
    for (const auto& [seed, row] : results.at(setting).runs) {
      const auto other = rival.runs.find(seed);
      if (other == rival.runs.end() || !row.rounds_to_inform ||
          !(other->second.rounds_to_inform > 0U))
        continue;
      sprint.runs[seed] = row;
      push_pull.runs[seed] = other->second;
    }
  }

  // Needs a seed.
  [[nodiscard]] double ratio() const {
    return mean_of(sprint.values(rounds_to_inform)) / mean_of(push_pull.values(rounds_to_inform));
  }
  [[nodiscard]] std::string means(const Measure& measure) const {
    return spell_figure(sprint.mean(measure)) + " / " + spell_figure(push_pull.mean(measure));
  }
  [[nodiscard]] std::string fan_ins() const {
    const auto most = [](const Sample& sample) {
      return sample.most(largest_fan_in) ? spell_figure(sample.most(largest_fan_in), 0) : "no data";
    };
    return most(sprint) + " / " + most(push_pull);
  }
};

}  // namespace

void add_sprint(const Results& results, Draft& draft) {
  draft.others.push_back({"Ours, unproved", "with failures, sprint informs every survivor",
                          judge_misses(results, [](const Setting& setting) {
                            return setting.protocol == Algorithm::kSprint &&
                                   is_well_planned(setting) && setting.fail.of(setting.n) > 0;
                          })});
  Table table{1,
              {{"n", "Share failed", "Seeds", "Missed", "Informed", "Rounds to inform", "Ratio",
                "Calls a node", "Largest fan-in"}}};
  for (const auto& [setting, sample] : results.samples) {
    if (setting.protocol != Algorithm::kSprint || !is_well_planned(setting) || setting.rumor_bits)
      continue;
    const Race race(results, setting);
    if (race.sprint.runs.empty()) continue;
    Setting of_rival = setting;
    of_rival.protocol = Algorithm::kPushPull;
    const Sample& rival = results.at(of_rival);
    table.rows.push_back(
        {spell_nodes(setting.n), spell_share(setting.fail), std::to_string(race.sprint.runs.size()),
         fmt::format("{} / {}", sample.miss_rate().misses, rival.miss_rate().misses),
         spell_informed(sample) + " / " + spell_informed(rival), race.means(rounds_to_inform),
         spell_figure(race.ratio(), 2), race.means(per_node(&Costs::calls)), race.fan_ins()});
  }
  if (table.rows.size() == 1) return;
  draft.body.emplace_back(Heading{"sprint against push-pull"});
  draft.body.emplace_back(Paragraph{
      "sprint is this project's own protocol. It is not in the paper, and its speed is measured, "
      "not proved. Its schedule was tuned on seeds from 1001 up. Each pair is sprint / push-pull, "
      "on the seeds on which both informed everybody; misses and the share informed are of all "
      "runs. Its plan ends with a whole plan of "
      "push-pull, for safety, so it informs sooner but falls silent later. Fan-in is the largest "
      "in those "
      "runs that measured it."});
  draft.body.emplace_back(std::move(table));
}

}  // namespace gossip::experiments
