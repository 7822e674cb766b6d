// Survivors left uninformed against F (Theorem 19).
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/report/growth.hpp>
#include <gossipref/experiments/report/plot.hpp>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip::experiments {
namespace {

constexpr double kSlowestFall = -0.25;  // As a power of log n.

bool is_source_left_out(const Row& row) { return row.census.informed == 1 && row.census.alive > 1; }

// The theorem promises nothing for a source that is left out of the cluster, so such a run counts
// those whom the cluster lacks.
std::optional<double> left_out(const Row& row) {
  const Census& census = row.census;
  const std::uint64_t reached = is_source_left_out(row) ? census.max_cluster_size : census.informed;
  return static_cast<double>(census.alive - std::min(census.alive, reached));
}

double typically_uninformed(const Sample& sample) { return sample.mean(left_out).value_or(0); }

std::uint64_t failures_in(const Setting& setting) { return setting.fail.of(setting.n); }

// The theorem's form: the plan expects the failures, but pulls only O(log log n) times. Of several
// limits on the pulls, the one nearest to 2 log log n is taken.
std::vector<Setting> with_few_pulls(const Results& results) {
  const auto distance = [](const Setting& setting) {
    return std::abs(static_cast<double>(setting.max_pulls.value_or(0)) -
                    2 * log_log(static_cast<double>(setting.n)));
  };
  std::map<Setting, Setting> nearest;
  for (const auto& [setting, sample] : results.samples) {
    const Setting uncut{setting.protocol, setting.n, Profile::kPractical, setting.fail,
                        setting.fail};
    Setting cut = uncut;
    cut.max_pulls = setting.max_pulls;
    if (setting != cut || !cut.max_pulls || failures_in(setting) == 0) continue;
    Setting& kept = nearest.emplace(uncut, setting).first->second;
    if (distance(setting) < distance(kept)) kept = setting;
  }
  std::vector<Setting> settings;
  settings.reserve(nearest.size());
  for (const auto& [uncut, setting] : nearest) settings.push_back(setting);
  return settings;
}

// Against n, for one algorithm and share.
struct Course {
  Curve ratios;  // The uninformed over F.
  Curve pulls;
};

// More pulls than the theorem allows would prove nothing, and neither does a size at which nobody
// is left out.
std::map<Setting, Course> courses_by_series(const Results& results,
                                            const std::vector<Setting>& settings) {
  std::map<Setting, Course> series;
  for (const Setting& setting : settings) {
    Course& course = series[{.protocol = setting.protocol, .fail = setting.fail}];
    const double left = typically_uninformed(results.at(setting));
    const auto pulls = static_cast<double>(setting.max_pulls.value_or(0));
    if (left == 0 || setting.n < kLeastJudgedSize ||
        pulls > 2 * log_log(static_cast<double>(setting.n)) + 1)
      continue;
    course.ratios[setting.n] = left / static_cast<double>(failures_in(setting));
    course.pulls[setting.n] = pulls;
  }
  return series;
}

// The proof has the ratio fall as a power of log n, which is a line through these points.
std::pair<std::vector<double>, std::vector<double>> on_log_scales(const Curve& ratios) {
  std::vector<double> log_logs;
  std::vector<double> log_ratios;
  for (const auto& [n, ratio] : ratios) {
    log_logs.push_back(log_log(static_cast<double>(n)));
    log_ratios.push_back(std::log2(ratio));
  }
  return {log_logs, log_ratios};
}

// From one size to the next, the plan's own constants move the ratio more than a pull does.
Evidence judge_series(const Setting& series, const Course& course) {
  const Curve& ratios = course.ratios;
  const auto& [first_n, first_ratio] = *ratios.begin();
  const auto& [last_n, last_ratio] = *ratios.rbegin();
  const std::string text = fmt::format(
      "For {} with {} failed, uninformed / F went from {:.2g} to {:.2g} between {} and {}.",
      series.protocol.name(), spell_share(series.fail), first_ratio, last_ratio,
      spell_nodes(first_n), spell_nodes(last_n));
  if (last_n / first_n < first_n)
    return {Answer::kCannotTell, text + " It takes sizes over which log n doubles."};
  constexpr double kLeastScatter = 0.1;
  const auto [x, y] = on_log_scales(ratios);
  const auto [low, high] = slopes_within_scatter(x, y, kLeastScatter);
  if (low > kSlowestFall && course.pulls.at(last_n) < course.pulls.at(first_n) + 2)
    return {Answer::kCannotTell, text + " It need not fall, since the pulls hardly grow."};
  if (low > kSlowestFall) return {Answer::kNo, text + " It does not fall."};
  if (high >= kSlowestFall)
    return {Answer::kCannotTell, text + " It jumps too much between sizes to show a trend."};
  const auto [late_x, late_y] = on_log_scales(
      {std::next(ratios.begin(), static_cast<std::ptrdiff_t>(ratios.size() / 2)), ratios.end()});
  if (fit_line(late_x, late_y).slope >= kSlowestFall)
    return {Answer::kCannotTell, text + " It falls, and then levels off."};
  return {Answer::kYes, text + " It falls as a power of log n."};
}

// The least favourable series decides, and of equals the one with the most failures.
Evidence judge_little_o(const std::map<Setting, Course>& all_series, bool over_half) {
  constexpr std::array kWorstLast{Answer::kNoData, Answer::kTooFewRuns, Answer::kYes,
                                  Answer::kCannotTell, Answer::kNo};
  const auto rank = [&](const Evidence& evidence) {
    return std::find(kWorstLast.begin(), kWorstLast.end(), evidence.answer);
  };
  Evidence worst;
  for (const auto& [series, course] : all_series) {
    if ((Wide{series.fail.numerator} * 2 > series.fail.denominator) != over_half) continue;
    const Evidence evidence =
        course.ratios.size() >= kLeastSizes
            ? judge_series(series, course)
            : Evidence{
                  Answer::kTooFewRuns,
                  fmt::format("It takes {} sizes at which 2 log log n pulls leave somebody out.",
                              kLeastSizes)};
    if (rank(evidence) >= rank(worst)) worst = evidence;
  }
  return worst;
}

// The theorem also keeps the costs. Half is the most failures that its proof covers.
Evidence judge_cost_with_half_failed(const Results& results, const std::vector<Setting>& settings,
                                     const Measure& cost, const GrowthClaim& claim) {
  Curve means;
  for (const Setting& setting : settings) {
    if (setting.protocol == Algorithm::kCluster2 && setting.fail == Fraction{1, 2})
      means[setting.n] = results.at(setting).mean(cost).value_or(0);
  }
  return judge_growth(means, claim);
}

void add_survivors(const Results& results, const std::vector<Setting>& settings, Page& page) {
  std::map<std::string, std::map<std::uint64_t, std::string>> columns;
  std::map<std::pair<Protocol, std::uint64_t>, Curve> by_size;
  Curve as_many;
  MissRate stranded;
  for (const Setting& setting : settings) {
    const Sample& sample = results.at(setting);
    const std::uint64_t failures = failures_in(setting);
    const double left = typically_uninformed(sample);
    by_size[{setting.protocol, setting.n}][failures] = left;
    as_many[failures] = static_cast<double>(failures);
    for (const auto& [seed, row] : sample.runs) stranded += {is_source_left_out(row) ? 1U : 0U, 1};
    columns[fmt::format("{}, {} failed", setting.protocol.name(), spell_share(setting.fail))]
           [setting.n] = fmt::format("{:.2g} ({})", left / static_cast<double>(failures),
                                     setting.max_pulls.value_or(0));
  }
  page.emplace_back(Heading{"Survivors left uninformed"});
  page.emplace_back(Paragraph{fmt::format(
      "Informing every survivor takes about log n / log(1/f) pulls when a share f has failed, and "
      "by default a plan makes that many. Theorem 19 allows O(log log n) rounds and leaves o(F) "
      "survivors out, so these runs have their pulls cut short. The table gives the mean of "
      "uninformed / F, and the pulls in brackets. In {} of {} runs the source itself was left out, "
      "which the theorem allows; those count the nodes outside the cluster. Its proof takes each "
      "pull to succeed half the time, so more than half failed is judged apart.",
      stranded.misses, stranded.runs)});
  page.emplace_back(Paragraph{fmt::format(
      "A verdict takes sizes over which log n doubles. A yes needs a fall faster than (log n)^{}, "
      "in the upper half of the sizes too. A NO must rule that out, with two more pulls at the "
      "last size than at the first.",
      kSlowestFall)});
  Plot plot{"failures.svg", "Survivors left uninformed when the pulls are cut short",
            "F, the failed nodes", "uninformed survivors (mean)", Plot::Scale::kLogarithmic};
  for (const auto& [key, curve] : by_size) {
    plot.series.push_back({fmt::format("{}, n = {}", key.first.name(), spell_nodes(key.second)),
                           curve, plot.series.size()});
  }
  plot.series.push_back({"F", as_many, colour_of(Algorithm::kPushPull), Series::Style::kNotRun});
  add_plot(page, plot);
  add_columns(page, {columns.begin(), columns.end()});
}

}  // namespace

void add_failures(const Results& results, Draft& draft) {
  const std::vector<Setting> settings = with_few_pulls(results);
  const std::map<Setting, Course> series = courses_by_series(results, settings);
  for (const bool over_half : {false, true}) {
    draft.of_paper.push_back(
        {"Theorem 19",
         fmt::format("with F failed, {} half, all but o(F) survivors are informed",
                     over_half ? "over" : "up to"),
         judge_little_o(series, over_half)});
  }
  draft.of_paper.insert(
      draft.of_paper.end(),
      {{"Theorem 19", "with half failed, cluster2 still takes O(log log n) rounds",
        judge_cost_with_half_failed(results, settings, planned_rounds, log_log_rounds())},
       {"Theorem 19", "with half failed, cluster2 still sends O(1) messages a node",
        judge_cost_with_half_failed(results, settings, per_node(&Costs::messages),
                                    constant_cost("Messages a node"))}});
  draft.others.push_back({"Ours",
                          "with all their pulls, the paper's algorithms reach every survivor",
                          judge_misses(results, [](const Setting& setting) {
                            return is_in_paper(setting.protocol) && is_well_planned(setting) &&
                                   failures_in(setting) > 0;
                          })});
  if (!settings.empty()) add_survivors(results, settings, draft.body);
}

}  // namespace gossip::experiments
