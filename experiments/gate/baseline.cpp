// Decides each comparison with the baseline: worse, in doubt, better, or none of these.
#include <fmt/format.h>

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>
#include <cmath>
#include <gossipref/experiments/gate/comparisons.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip::experiments {
namespace {

// The significance levels, each for all comparisons together. That of a failure is kFalseAlarm.
constexpr double kDoubtLevel = 0.006;
// For an event that the baseline never had. Honest runs reach this level only if the baseline was
// lucky, which takes it down to a quarter at most.
constexpr double kNewEventDoubtLevel = 0.02;
// Every comparison must meet this one, so it is not divided among them.
constexpr double kToleranceLevel = 0.05;
// With fewer runs a plain change may escape the tests, so less is asked of a doubt.
constexpr std::uint64_t kEnoughRuns = 20;

std::uint64_t fewer_runs_in(const Match& match) {
  return std::min(match.now->runs.size(), match.before->runs.size());
}

struct Pairs {
  std::size_t same = 0;
  // The run newly misses, is newly cut, or has doubled its rounds or calls.
  std::size_t broken = 0;
  std::size_t other = 0;
};

Pairs pairs_in(const Family& family) {
  Pairs pairs;
  for (const Match& match : family) {
    for (const auto& [seed, row] : match.now->runs) {
      const auto earlier = match.before->runs.find(seed);
      if (earlier == match.before->runs.end()) continue;
      const auto has_doubled = [&, &now = row](const Metric& metric) {
        const std::optional<double> before = metric.measure(earlier->second);
        return metric.kind != Metric::Kind::kOnRequest && before &&
               metric.measure(now) > 2 * *before;
      };
      if (has_same_figures(row, earlier->second)) {
        ++pairs.same;
      } else {
        ++(std::ranges::any_of(metrics(), has_doubled) ? pairs.broken : pairs.other);
      }
    }
  }
  return pairs;
}

std::size_t common_seeds(const Sides& sides) {
  std::size_t common = 0;
  for (const auto& [seed, value] : sides.now) common += sides.before.count(seed);
  return common;
}

// The least p-value of the tests that apply, times their number. The values see a few runs that are
// far worse, and the ranks a small change beside a long tail.
double p_value_of(const Comparison& comparison, double copies = 1) {
  const Sides& sides = comparison.scores;
  const bool is_paired = common_seeds(sides) > 0;
  double least = 1;
  double tests = 0;
  for (const Scores scores : {Scores::kValues, Scores::kRanks}) {
    least = std::min(
        {least, unpaired_p_value(sides, scores, copies), paired_p_value(sides, scores, copies)});
    tests += is_paired ? 2 : 1;
    if (comparison.metric->is_event() || comparison.kind == Comparison::Kind::kFarOut) break;
  }
  return least * tests;
}

// Clopper and Pearson's, of a share.
double upper_bound_on(double events, double runs) {
  return boost::math::binomial::find_upper_bound_on_p(runs, events, kToleranceLevel);
}

// Whether the runs show it. The baseline's amounts have the tolerance in them.
bool is_within(const Comparison& comparison, double tolerance, double copies = 1) {
  const Sides& sides = comparison.scores;
  const std::size_t common = common_seeds(sides);
  if (!comparison.metric->is_event()) {
    const auto test = 2 * common > sides.now.size() ? paired_p_value : unpaired_p_value;
    return test({sides.before, sides.now}, Scores::kValues, copies) <= kToleranceLevel;
  }
  // Newcombe's bound on a difference of shares; or, seed by seed, a bound on the new events alone.
  const auto margin = [&](double events, double runs) {
    return upper_bound_on(copies * events, copies * runs) - events / runs;
  };
  const Total& now = comparison.now;
  const Total& before = comparison.before;
  double fresh = 0;
  for (const auto& [seed, value] : sides.now)
    fresh += value > 0 && (!sides.before.contains(seed) || sides.before.at(seed) == 0) ? 1 : 0;
  return std::min(fresh / now.runs + margin(fresh, now.runs),
                  now.mean() - before.mean() +
                      std::hypot(margin(now.sum, now.runs),
                                 margin(before.runs - before.sum, before.runs))) <= tolerance;
}

bool has_risen(const Comparison& comparison, std::optional<double> tolerance) {
  const double allowed = comparison.metric->is_event() ? tolerance.value_or(0) : 0;
  return comparison.now.mean() > comparison.before.mean() * (1 + allowed) &&
         total_of(comparison.scores.now).mean() > total_of(comparison.scores.before).mean();
}

std::string figures_text(const Comparison& comparison) {
  const auto& [kind, metric, family, match, scores, now, before] = comparison;
  const std::string where = kind == Comparison::Kind::kOneSetting || family->size() == 1
                                ? ""
                                : fmt::format(", over its {} settings", family->size());
  if (kind == Comparison::Kind::kFarOut) {
    return fmt::format(" in {}{}: up to {:.5g} {}, against {:.5g} at most",
                       counted(static_cast<std::uint64_t>(now.runs), "run"), where, now.most,
                       metric->unit, before.most);
  }
  if (!metric->is_event())
    return fmt::format("{}: {:.5g}, against {:.5g}", where, now.mean(), before.mean());
  return fmt::format("{}: {} of {}, against {} of {}", where, now.sum, now.runs, before.sum,
                     before.runs);
}

// All the comparisons of one gate, and Bonferroni's division of a level among them: evenly among
// the figures, within those among the kinds of comparison, and within those evenly again.
class AllComparisons {
 public:
  AllComparisons(const std::vector<Family>& families, const Demands& demands) {
    for (const Metric& metric : metrics()) {
      for (const Family& family : families) {
        for (Comparison& each : comparisons_in(family, metric, demands)) {
          ++counts_[&metric][each.kind];
          comparisons_.push_back(std::move(each));
        }
      }
    }
  }

  [[nodiscard]] const std::vector<Comparison>& list() const { return comparisons_; }
  [[nodiscard]] double count_of_its_kind(const Comparison& each) const {
    return counts_.at(each.metric).at(each.kind);
  }
  [[nodiscard]] double adjusted_p_value(const Comparison& each, double copies = 1) const {
    return p_value_of(each, copies) * count_of_its_kind(each) *
           static_cast<double>(counts_.size() * counts_.at(each.metric).size());
  }

 private:
  std::vector<Comparison> comparisons_;
  std::map<const Metric*, std::map<Comparison::Kind, double>> counts_;
};

// Of a metric that has risen, but not surely. `pairs` are those of its family.
bool is_doubtful(const Comparison& each, const AllComparisons& all, double p_value,
                 const Pairs& pairs) {
  // With new luck other runs would have changed too.
  if (pairs.broken > 0 && pairs.other == 0) return true;
  if (each.metric->is_event() && each.before.sum == 0 &&
      unpaired_p_value(each.scores, Scores::kValues) * all.count_of_its_kind(each) <=
          kNewEventDoubtLevel)
    return true;
  // Where most runs miss, few are left to show that the others are far slower.
  const auto is_above_all = [&](const auto& run) { return run.second > each.before.most; };
  if (each.kind == Comparison::Kind::kOneSetting && each.now.mean() > 2 * each.before.mean() &&
      std::ranges::all_of(each.scores.now, is_above_all))
    return true;
  const double lack = kEnoughRuns / static_cast<double>(fewer_runs_in(each.match));
  if (lack <= 1 || (pairs.same > 0 && pairs.other == 0)) return p_value <= kDoubtLevel;
  return p_value <= kDoubtLevel * std::pow(lack, 3) || each.now.mean() > 1.25 * each.before.mean();
}

std::optional<Ruling> objection_to(const Comparison& each, const AllComparisons& all,
                                   const Pairs& pairs, std::optional<double> tolerance) {
  const Metric& metric = *each.metric;
  const bool is_higher = has_risen(each, tolerance);
  const double p_value = is_higher ? all.adjusted_p_value(each) : HUGE_VAL;
  std::string text = fmt::format("it {}{}", metric.worse, figures_text(each));
  if (p_value <= kFalseAlarm) return Ruling{Ruling::Kind::kWorse, metric.name, text};
  if (each.kind == Comparison::Kind::kFarOut) {
    // One run at four times the fence, two at twice, and so on.
    if (total_of(each.scores.now).sum < std::log(4.0) && p_value > kDoubtLevel) return std::nullopt;
    tolerance.reset();
  } else if (!is_higher || (tolerance && !metric.is_event()) ||
             !is_doubtful(each, all, p_value, pairs)) {
    if (!tolerance || each.kind == Comparison::Kind::kTogether || is_within(each, *tolerance))
      return std::nullopt;
    text = fmt::format("the runs do not rule out that it {}, by more than {:g}%{}", metric.worse,
                       100 * *tolerance, figures_text(each));
  }
  Ruling doubt{Ruling::Kind::kDoubt, metric.name, text, std::nullopt, is_higher};
  for (std::uint64_t copies = 2; copies <= 1U << 16U && !doubt.seeds; copies *= 2) {
    const auto times = static_cast<double>(copies);
    // Just enough copies would decide about half of the time.
    if (is_higher ? all.adjusted_p_value(each, times) <= kFalseAlarm
                  : tolerance && is_within(each, *tolerance, times))
      doubt.seeds = std::max(kEnoughRuns, 2 * copies * fewer_runs_in(each.match));
  }
  return doubt;
}

// What a family's single settings have shown, it need not show again.
void add_ruling(const Comparison& each, Ruling ruling) {
  const auto says_as_much = [&](const Match& match) {
    return std::any_of(match.rulings->begin(), match.rulings->end(), [&](const Ruling& other) {
      return other.measure == ruling.measure &&
             (other.kind == ruling.kind || other.kind == Ruling::Kind::kWorse);
    });
  };
  if (each.kind == Comparison::Kind::kOneSetting ||
      std::none_of(each.family->begin(), each.family->end(), says_as_much))
    each.match.rulings->push_back(std::move(ruling));
}

// Without the settings whose rows are all the baseline's own.
std::vector<Family> families_in(GateResult& result) {
  std::map<std::tuple<Protocol, std::vector<Seed>, std::vector<Seed>>, Family> by_seeds;
  const auto seeds_of = [](const Sample& sample) {
    std::vector<Seed> seeds;
    seeds.reserve(sample.runs.size());
    for (const auto& [seed, row] : sample.runs) seeds.push_back(seed);
    return seeds;
  };
  for (auto& [setting, gated] : result) {
    if (!gated.is_compared()) continue;
    const Match match{gated.now, gated.before, &gated.rulings};
    if (pairs_in({match}).same < gated.now->runs.size())
      by_seeds[{setting.protocol, seeds_of(*gated.now), seeds_of(*gated.before)}].push_back(match);
  }
  std::vector<Family> families;
  families.reserve(by_seeds.size());
  for (auto& [seeds, family] : by_seeds) families.push_back(std::move(family));
  return families;
}

}  // namespace

void compare_with_baseline(GateResult& result, const Demands& demands) {
  std::vector<Family> families = families_in(result);
  std::map<const Family*, Pairs> pairs;
  for (const Family& family : families) pairs[&family] = pairs_in(family);
  const AllComparisons all(families, demands);
  for (const Comparison& each : all.list()) {
    if (auto objection = objection_to(each, all, pairs.at(each.family), demands.tolerance))
      add_ruling(each, std::move(*objection));
  }

  // The runs are better where the baseline is worse than they are.
  for (Family& family : families) {
    for (Match& match : family) std::swap(match.now, match.before);
  }
  const AllComparisons reverse(families, {.requested = demands.requested});
  for (Comparison each : reverse.list()) {
    if (each.kind == Comparison::Kind::kFarOut || !has_risen(each, std::nullopt) ||
        reverse.adjusted_p_value(each) > kDoubtLevel)
      continue;
    std::swap(each.now, each.before);
    add_ruling(each, {Ruling::Kind::kBetter, each.metric->name,
                      fmt::format("it {}{}", each.metric->better, figures_text(each))});
  }
}

}  // namespace gossip::experiments
