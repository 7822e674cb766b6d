// Rounds against n (Theorems 2 and 9), and where the paper's algorithms overtake the classics.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/plan_name.hpp>
#include <gossipref/experiments/report/growth.hpp>
#include <gossipref/experiments/report/plot.hpp>
#include <gossipref/experiments/report/sections.hpp>

namespace gossip::experiments {
namespace {

constexpr int kLastPlannedExponent = 62;
// Below this, plans are lengthened for the sake of small n.
constexpr int kFirstFittedExponent = 16;

double planned_at(const Setting& like, int exponent) {
  return rounds_of(request_for(at_size(like, std::uint64_t{1} << exponent)).scenario.steps);
}

// The planner speaks only for rows that its plans made.
bool is_planners(const Results& results, const Setting& like) {
  return std::all_of(results.samples.begin(), results.samples.end(), [&](const auto& entry) {
    const auto& [setting, sample] = entry;
    return setting != at_size(like, setting.n) ||
           CurrentPlan(setting).made(sample.runs.begin()->second);
  });
}

Curve plan_lengths(const Setting& like) {
  Curve lengths;
  for (int exponent = kFirstFittedExponent; exponent <= kLastPlannedExponent; ++exponent)
    lengths[std::uint64_t{1} << exponent] = planned_at(like, exponent);
  return lengths;
}

// The published formula, moved to meet the mean of the runs.
double formula_offset(Algorithm classic, const Curve& run) {
  std::vector<double> offsets;
  for (const auto& [n, rounds] : run)
    offsets.push_back(rounds - published_rounds(classic, std::log2(static_cast<double>(n))));
  return mean_of(offsets);
}

// From the last size that was run to 2^62.
Curve continued(Algorithm algorithm, const Curve& run) {
  if (run.empty()) return {};
  Curve curve{*run.rbegin()};
  for (int exponent = 2; exponent <= kLastPlannedExponent; ++exponent) {
    const std::uint64_t n = std::uint64_t{1} << exponent;
    if (n <= run.rbegin()->first) continue;
    curve[n] = is_in_paper(algorithm)
                   ? planned_at({algorithm}, exponent)
                   : published_rounds(algorithm, exponent) + formula_offset(algorithm, run);
  }
  return curve;
}

// The first size of `ours` from which it stays below `theirs`, at the sizes that both have.
std::optional<std::uint64_t> stays_below_from(const Curve& ours, const Curve& theirs) {
  std::optional<std::uint64_t> from;
  for (const auto& [n, rounds] : ours) {
    if (!theirs.contains(n)) continue;
    if (rounds >= theirs.at(n)) from.reset();
    if (rounds < theirs.at(n) && !from) from = n;
  }
  return from;
}

std::string extrapolated_crossing(Algorithm algorithm, Algorithm classic, double offset) {
  std::vector<double> log_logs;
  std::vector<double> lengths;
  for (int exponent = kFirstFittedExponent; exponent <= kLastPlannedExponent; ++exponent) {
    log_logs.push_back(std::log2(exponent));
    lengths.push_back(planned_at({algorithm}, exponent));
  }
  const Line fit = fit_line(log_logs, lengths);
  constexpr int kStep = 5;
  constexpr int kLastTried = 10'000;
  for (int exponent = kLastPlannedExponent / kStep * kStep + kStep; exponent <= kLastTried;
       exponent += kStep) {
    if (fit.intercept + fit.slope * std::log2(exponent) <
        published_rounds(classic, exponent) + offset)
      return fmt::format("near 2^{} (extrapolated)", exponent);
  }
  return fmt::format("not by 2^{} (extrapolated)", kLastTried);
}

std::string crossing(const Results& results, Algorithm algorithm, Algorithm classic) {
  Curve ours = results.curve({algorithm}, rounds_to_inform);
  Curve theirs = results.curve({classic}, rounds_to_inform);
  if (ours.empty() || theirs.empty()) return std::string(name_of(Answer::kNoData));
  if (const auto from = stays_below_from(ours, theirs))
    return fmt::format("from {} (run)", spell_nodes(*from));
  if (!is_planners(results, {algorithm})) return "at no size that was run";
  const double offset = formula_offset(classic, theirs);
  ours.merge(continued(algorithm, ours));
  theirs.merge(continued(classic, theirs));
  if (const auto from = stays_below_from(ours, theirs))
    return fmt::format("from {} (planned)", spell_nodes(*from));
  return extrapolated_crossing(algorithm, classic, offset);
}

// Over every setting of the paper's algorithms that always informed, whatever its delta or profile.
Evidence judge_race(const Results& results) {
  std::optional<double> best;
  std::string where;
  for (const auto& [setting, sample] : results.samples) {
    if (!is_in_paper(setting.protocol) || setting.protocol == Algorithm::kCluster3 ||
        sample.miss_rate().misses > 0)
      continue;
    const Setting rival{Algorithm::kPushPull, setting.n, {}, setting.fail, setting.fail};
    const std::optional<double> ours = sample.mean(rounds_to_inform);
    const std::optional<double> theirs = results.at(rival).mean(rounds_to_inform);
    if (!ours || !(theirs > 0.0) || (best && *best <= *ours / *theirs)) continue;
    best = *ours / *theirs;
    where = fmt::format("The nearest, {}, took {:.1f} rounds against {:.1f}.",
                        run_arguments(setting), *ours, *theirs);
  }
  if (!best) return {};
  return {answer_if(*best <= 1), where};
}

void add_round_findings(const Results& results, Draft& draft) {
  const auto growth = [&](Algorithm algorithm) {
    return judge_growth_of_rounds(results, {algorithm}, rounds_to_inform);
  };
  for (const Algorithm algorithm : kUnboundedClusterings) {
    const char* source = algorithm == Algorithm::kCluster1 ? "Theorem 9" : "Theorem 2";
    const std::string name(name_of(algorithm));
    draft.of_paper.push_back(
        {source, name + " informs everybody", judge_misses(results, [&](const Setting& setting) {
           return setting == Setting{algorithm, setting.n};
         })});
    draft.of_paper.push_back({source, name + " takes O(log log n) rounds", growth(algorithm)});
  }
  draft.others.push_back({"Not claimed",
                          "one of the paper's algorithms is as quick as push-pull at some "
                          "size that was run",
                          judge_race(results)});
  draft.others.push_back({"A control: must not be yes", "push-pull takes O(log log n) rounds",
                          growth(Algorithm::kPushPull)});
}

void summarize_race(const Results& results, Page& page) {
  const Answer wins = judge_race(results).answer;
  if (wins == Answer::kNoData) return;
  std::string text = wins == Answer::kNo
                         ? "At every size at which both were run, the paper's algorithms take more "
                           "rounds than plain push-pull."
                         : "At some size that was run, one of the paper's algorithms takes no more "
                           "rounds than plain push-pull.";
  for (const Algorithm algorithm : kUnboundedClusterings) {
    const std::string where = crossing(results, algorithm, Algorithm::kPushPull);
    if (where != name_of(Answer::kNoData))
      text += fmt::format(" {} gets ahead of it {}.", name_of(algorithm), where);
  }
  page.emplace_back(Paragraph{text});
}

void add_crossings(const Results& results, Page& page) {
  Table table{4, {{"Algorithm", "Rounds planned for 2^62", "Ahead of push", "Ahead of push-pull"}}};
  for (const Algorithm algorithm : kUnboundedClusterings) {
    if (results.curve({algorithm}, rounds_to_inform).empty() || !is_planners(results, {algorithm}))
      continue;
    table.rows.push_back({std::string(name_of(algorithm)),
                          spell_figure(planned_at({algorithm}, kLastPlannedExponent), 0),
                          crossing(results, algorithm, Algorithm::kPush),
                          crossing(results, algorithm, Algorithm::kPushPull)});
  }
  if (table.rows.size() == 1) return;
  page.emplace_back(Paragraph{fmt::format(
      "The dashed lines were not run. For cluster1 and cluster2 they are the lengths of the plans. "
      "For push and push-pull they are the published formulas, moved to meet the runs. No plan "
      "exists beyond 2^62, so a crossing there is an extrapolation of a + b log log n, fitted to "
      "the "
      "plans from 2^{} on. Take it as a rough guide.",
      kFirstFittedExponent)});
  page.emplace_back(std::move(table));
}

}  // namespace

Evidence judge_growth_of_rounds(const Results& results, const Setting& like,
                                const Measure& rounds) {
  const Curve run = judged_part(results.curve(like, rounds));
  Evidence of_runs = judge_growth(run, log_log_rounds());
  if (of_runs.answer != Answer::kCannotTell || !is_in_paper(like.protocol) ||
      !is_planners(results, like))
    return of_runs;
  GrowthClaim claim = log_log_rounds();
  claim.figure = "The plans' lengths";
  const Evidence of_plans = judge_growth(plan_lengths(like), claim);
  if (of_plans.answer < Answer::kCannotTell) return of_runs;
  return {of_plans.answer, course_of(run, "Rounds") + " " + of_plans.measured};
}

void add_rounds(const Results& results, Draft& draft) {
  add_round_findings(results, draft);
  summarize_race(results, draft.summary);
  Plot plot{"rounds.svg",
            "Rounds until everybody is informed (dashed: planned or formula, not run)", "nodes",
            "rounds"};
  std::vector<Column> curves;
  for (const auto& [algorithm, name] : kAlgorithms) {
    const Curve run = results.curve({algorithm}, rounds_to_inform);
    if (run.empty() || takes_delta(algorithm)) continue;
    const std::string title = std::string(name) + mark_of_misses(results, {algorithm});
    Column& column = curves.emplace_back(Column{title, {}});
    for (const auto& [n, rounds] : run) column.second[n] = spell_figure(rounds);
    // Until its nodes fall silent it informs the same nodes as push-pull, whose line it would hide.
    const bool is_hidden = algorithm == Algorithm::kMedianCounter && curves.size() > 1 &&
                           curves[curves.size() - 2].first == name_of(Algorithm::kPushPull);
    if (!is_hidden) plot.series.push_back({title, run, colour_of(algorithm)});
    if ((is_in_paper(algorithm) && is_planners(results, {algorithm})) ||
        algorithm == Algorithm::kPush || algorithm == Algorithm::kPushPull)
      plot.series.push_back(
          {"", continued(algorithm, run), colour_of(algorithm), Series::Style::kNotRun});
  }
  for (Series& series : series_of_node_programs(results, rounds_to_inform)) {
    Column& column = curves.emplace_back(Column{series.title, {}});
    for (const auto& [n, rounds] : series.points) column.second[n] = spell_figure(rounds);
    plot.series.push_back(std::move(series));
  }
  if (curves.empty()) return;
  draft.body.emplace_back(Heading{"Rounds against n"});
  draft.body.emplace_back(Paragraph{
      "The mean round in which the last node is informed, without failures, over the runs that "
      "informed everybody."});
  add_plot(draft.body, plot);
  add_columns(draft.body, curves);
  add_crossings(results, draft.body);
}

}  // namespace gossip::experiments
