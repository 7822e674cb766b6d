// Every protocol side by side, and whether Cluster2 is the best of them at anything.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/experiments/report/sections.hpp>

namespace gossip::experiments {
namespace {

bool is_plain_but_for_rumor(const Setting& setting) {
  return setting == Setting{.protocol = setting.protocol,
                            .n = setting.n,
                            .rumor_bits = setting.rumor_bits,
                            .max_rounds = setting.max_rounds,
                            .hides_n = setting.hides_n};
}

struct Contest {
  std::string prize;  // "calls"
  std::string unit;
  Measure measure;
  int places;
  bool has_long_rumor = false;
};

// At the setting of cluster2 that most baselines share, and of those the largest. A baseline that
// missed does not win, but a yes needs every one of them beaten.
Evidence judge_contest(const Results& results, const Contest& contest) {
  Evidence evidence;
  std::size_t most_rivals = 1;
  for (const auto& [setting, sample] : results.samples) {
    const std::optional<double> ours = sample.mean(contest.measure);
    if (setting.protocol != Algorithm::kCluster2 || !is_plain_but_for_rumor(setting) || !ours ||
        setting.rumor_bits.has_value() != contest.has_long_rumor)
      continue;
    std::multimap<double, std::string_view> rivals;
    std::vector<std::string_view> absent;
    for (const auto& [algorithm, name] : kAlgorithms) {
      if (is_in_paper(algorithm)) continue;
      const Sample& rival =
          results.at({.protocol = algorithm, .n = setting.n, .rumor_bits = setting.rumor_bits});
      const std::optional<double> theirs = rival.mean(contest.measure);
      if (theirs && rival.miss_rate().misses == 0) {
        rivals.emplace(*theirs, name);
      } else {
        absent.push_back(name);
      }
    }
    if (rivals.size() < most_rivals) continue;
    most_rivals = rivals.size();
    const auto& [best, name] = *rivals.begin();
    evidence = {answer_if(*ours < best && sample.miss_rate().misses == 0),
                fmt::format("At {}, cluster2 has {} {}, and {} has {}.", spell_nodes(setting.n),
                            spell_figure(ours, contest.places), contest.unit, name,
                            spell_figure(best, contest.places))};
    if (evidence.answer == Answer::kYes && !absent.empty()) {
      evidence = {Answer::kTooFewRuns, fmt::format("{} It takes runs of {} too.", evidence.measured,
                                                   fmt::join(absent, ", "))};
    }
  }
  return evidence;
}

// Returns a sentence for the summary, or nothing without data.
std::string add_contests(const Results& results, Draft& draft) {
  const auto [calls, messages, bits] = kinds_of_cost();
  std::map<Answer, std::vector<std::string>> prizes;
  for (const Contest& contest :
       {Contest{"rounds", "rounds until all are informed", rounds_to_inform, 1},
        Contest{"calls", "calls a node", calls.whole_plan, 2},
        Contest{"messages", "messages a node", messages.whole_plan, 2},
        Contest{"bits", "rumor lengths a node", bits.whole_plan, 2},
        Contest{"bits for a long rumor", "rumor lengths a node", bits.whole_plan, 2, true},
        Contest{"fan-in", "calls to one node in a round", largest_fan_in, 0}}) {
    const Evidence evidence = judge_contest(results, contest);
    draft.others.push_back(
        {"Not claimed", "cluster2 beats every baseline in " + contest.prize, evidence});
    prizes[evidence.answer].push_back(contest.prize);
  }
  std::string text;
  if (prizes.contains(Answer::kYes)) {
    text = fmt::format("At the largest sizes run, cluster2 beats every baseline in: {}.",
                       fmt::join(prizes[Answer::kYes], ", "));
  } else if (prizes.contains(Answer::kNo) && !prizes.contains(Answer::kTooFewRuns)) {
    text = "At the largest sizes run, cluster2 is best at nothing that was measured.";
  }
  if (prizes.contains(Answer::kNo)) {
    text += fmt::format("{}A baseline does at least as well as cluster2 in each of: {}.",
                        text.empty() ? "" : " ", fmt::join(prizes[Answer::kNo], ", "));
  }
  return text;
}

// A mean over only the runs that informed everybody would flatter the others.
std::string both_counts(const Sample& sample, const Measure& whole_plan, const Measure& to_inform) {
  const std::string whole = spell_figure(sample.mean(whole_plan));
  const std::string early = spell_figure(sample.mean(to_inform));
  return early.empty() || early == whole || sample.miss_rate().misses > 0
             ? whole
             : fmt::format("{} ({})", whole, early);
}

// Each protocol at its largest size, for each length of rumor.
Table side_by_side(const Results& results) {
  std::map<std::pair<std::optional<std::uint64_t>, Setting>, Setting> largest;
  for (const auto& [setting, sample] : results.samples) {
    Setting kind = setting;
    kind.n = 1;
    if (is_plain_but_for_rumor(setting)) largest[{setting.rumor_bits, kind}] = setting;
  }
  Table table{1,
              {{"Protocol", "n", "Rounds", "Calls a node", "Messages a node",
                "Bits a node, in rumor lengths", "Largest fan-in", "Misses", "Informed"}}};
  for (const auto& [key, setting] : largest) {
    const Sample& sample = results.at(setting);
    const std::string rumor =
        setting.rumor_bits ? fmt::format(", rumor of {} bits", spell_nodes(*setting.rumor_bits))
                           : "";
    TableRow& row =
        table.rows.emplace_back(TableRow{title_of(setting) + rumor, spell_nodes(setting.n),
                                         both_counts(sample, planned_rounds, rounds_to_inform)});
    for (const Cost& cost : kinds_of_cost())
      row.push_back(both_counts(sample, cost.whole_plan, cost.to_inform));
    row.push_back(spell_figure(sample.most(largest_fan_in), 0));
    row.insert(row.end(), {fmt::format("{} of {}", sample.miss_rate().misses, sample.runs.size()),
                           spell_informed(sample)});
  }
  return table;
}

}  // namespace

void add_comparison(const Results& results, Draft& draft) {
  if (const std::string text = add_contests(results, draft); !text.empty())
    draft.summary.emplace_back(Paragraph{text});
  Table table = side_by_side(results);
  if (table.rows.size() == 1) return;
  draft.summary.emplace_back(std::move(table));
  draft.summary.emplace_back(Paragraph{
      "These are means over whole runs, without failures. No node can tell when everybody is "
      "informed, so a plan runs to its end; the figure in brackets stops at that moment, as an "
      "oracle could, and is left out where a run missed. Fan-in is the most calls that one node "
      "received in a round. Unless a row says "
      "otherwise, the rumor is as long as an ID."});
}

}  // namespace gossip::experiments
