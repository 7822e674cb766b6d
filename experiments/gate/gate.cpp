#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/gate/gate.hpp>
#include <gossipref/experiments/gate/worsening.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <set>

namespace gossip::experiments {
namespace {

using Samples = std::map<Setting, const Sample*>;

std::optional<Protocol> only_program_in(const Results& results) {
  std::set<Protocol> programs;
  for (const auto& [setting, sample] : results.all_samples()) programs.insert(setting.protocol);
  for (const Row& row : results.violations) programs.insert(row.setting.protocol);
  std::erase_if(programs, [](const Protocol& protocol) { return !protocol.is_external(); });
  return programs.size() == 1 ? std::optional(*programs.begin()) : std::nullopt;
}

bool have_same_task(const Setting& one, const Setting& other) {
  const auto task = [](const Setting& each) {
    return std::tuple(each.is_in_arena(), each.n, each.fail.of(each.n), each.only_clusters(),
                      each.delta, each.rumor_bits);
  };
  return task(one) == task(other);
}

// A plan that the runs no longer have stands for each new scenario that can come from no other.
void match_edited_plans(Samples& earlier, const Samples& now) {
  Samples gone = earlier;
  std::erase_if(gone, [&](const auto& each) { return now.contains(each.first); });
  for (const auto& edited : now) {
    if (!edited.first.protocol.is_scenario() || earlier.contains(edited.first)) continue;
    const auto fits = [&](const auto& each) { return have_same_task(each.first, edited.first); };
    if (std::count_if(gone.begin(), gone.end(), fits) != 1) continue;
    const auto original = std::find_if(gone.begin(), gone.end(), fits);
    earlier.erase(original->first);
    earlier[edited.first] = original->second;
  }
}

// Under the label that the program or the scenario has now.
Samples samples_of_baseline(const Results& baseline, const Results& runs) {
  const std::optional<Protocol> label = only_program_in(runs);
  const std::optional<Protocol> earlier_label = only_program_in(baseline);
  Samples samples;
  for (const auto& [setting, sample] : baseline.all_samples()) {
    Setting relabelled = setting;
    if (label && setting.protocol == earlier_label) relabelled.protocol = *label;
    samples[relabelled] = sample;
  }
  match_edited_plans(samples, runs.all_samples());
  return samples;
}

Score score_of(const Sample& sample) {
  return {sample.miss_rate(), sample.mean(rounds_to_goal),
          sample.mean(per_node(&Costs::calls)).value(),
          sample.miss_rate([](const Row& row) { return row.is_cut; }).misses};
}

double as_double(Fraction fraction) {
  return static_cast<double>(fraction.numerator) / static_cast<double>(fraction.denominator);
}

void apply_budgets(const Sample& sample, const Budgets& budgets, GatedSetting& gated) {
  const Score& score = gated.now.value();
  const auto object = [&](std::string_view measure, std::string text) {
    gated.objections.push_back({Objection::Kind::kBudget, measure, std::move(text)});
  };
  const auto [misses, runs] = score.misses;
  if (budgets.misses && misses > budgets.misses->of(runs)) {
    object("misses", fmt::format("it missed in {} of {}, over the budget of {:g}%", misses,
                                 counted(runs, "run"), 100 * as_double(*budgets.misses)));
  }
  // A miss has a budget of its own, or else counts as taking for ever.
  std::vector<double> rounds = sample.values(rounds_to_goal);
  if (!budgets.misses || rounds.empty()) rounds.resize(runs, HUGE_VAL);
  const double slow = percentile_of(std::move(rounds), 99);
  if (budgets.rounds && slow > static_cast<double>(*budgets.rounds)) {
    object("rounds", fmt::format("{} {}, over the budget of {} rounds",
                                 runs < 100 ? "its worst run" : "its 99th percentile",
                                 std::isinf(slow) ? "is a miss" : fmt::format("takes {}", slow),
                                 *budgets.rounds));
  }
  Wide calls = 0;
  for (const auto& [seed, row] : sample.runs) calls += row.costs.calls;
  if (budgets.calls && calls > budgets.calls->of(runs * sample.runs.begin()->second.setting.n)) {
    object("calls", fmt::format("it makes {:.4g} calls a node, over the budget of {:g}",
                                score.calls, as_double(*budgets.calls)));
  }
}

BySeed by_seed(const Sample& sample, const Measure& measure, double otherwise) {
  BySeed values;
  for (const auto& [seed, row] : sample.runs) values[seed] = measure(row).value_or(otherwise);
  return values;
}

double mean_by_seed(const BySeed& values) {
  double sum = 0;
  for (const auto& [seed, value] : values) sum += value;
  return sum / static_cast<double>(values.size());
}

// Makes a run worse by an amount, given its place among the runs, which is from 0 to below 1.
using Worsen = std::function<double(double value, double amount, double place)>;

// The highest mean that the test of samples lets through, with amounts up to `most`. Pairing only
// helps.
std::optional<double> unseen_mean(const BySeed& now, const BySeed& before, double level,
                                  const Worsen& worsen, double most) {
  const auto worse_by = [&](double amount) {
    BySeed worse = now;
    double place = 0.5;
    for (auto& [seed, value] : worse)
      value = worsen(value, amount, place++ / static_cast<double>(now.size()));
    return worse;
  };
  const auto is_seen = [&](double amount) {
    return chance_as_samples(worse_by(amount), before) < level;
  };
  if (!is_seen(most)) return std::nullopt;
  double unseen = 0;
  for (int halving = 0; halving < 18; ++halving) {
    const double middle = (unseen + most) / 2;
    (is_seen(middle) ? most : unseen) = middle;
  }
  return mean_by_seed(worse_by(unseen));
}

void compare_with(const Sample& earlier, const Sample& sample, double level, GatedSetting& gated) {
  const Score& before = gated.before.value();
  const Score& now = gated.now.value();
  const auto judge = [&](std::string_view name, const Measure& measure, double of_a_miss,
                         const std::string& text, const Worsen& worsen, double most) {
    const BySeed ours = by_seed(sample, measure, of_a_miss);
    const BySeed theirs = by_seed(earlier, measure, of_a_miss);
    if (std::min(chance_seed_by_seed(ours, theirs), chance_as_samples(ours, theirs)) < level &&
        mean_by_seed(ours) > mean_by_seed(theirs))
      gated.objections.push_back({Objection::Kind::kWorse, name, text});
    std::optional<double> unseen = unseen_mean(ours, theirs, level, worsen, most);
    if (unseen) unseen = std::max(0.0, *unseen - mean_by_seed(theirs));
    return unseen;
  };
  gated.blind_spot.misses = judge(
      "misses", [](const Row& row) { return has_missed(row) ? 1.0 : 0.0; }, 0,
      fmt::format("it misses more often: {} of {}, against {} of {}", now.misses.misses,
                  now.misses.runs, before.misses.misses, before.misses.runs),
      [](double value, double share, double place) { return place < share ? 1 : value; }, 1);
  // A miss is slower than any other run, so that to miss less often never counts as slower.
  const double slowest =
      std::max(sample.most(rounds_to_goal).value_or(0), earlier.most(rounds_to_goal).value_or(0));
  const auto spell = [](const Score& score) {
    return (score.rounds ? fmt::format("{:.2f}", *score.rounds) : "no") + " rounds" +
           (score.misses.misses > 0 ? fmt::format(" and {} missed", score.misses.misses) : "");
  };
  gated.blind_spot.rounds = judge(
      "rounds", rounds_to_goal, slowest + 1,
      fmt::format("it is slower to inform everybody: {}, against {}", spell(now), spell(before)),
      [&](double value, double more, double place) { return value + std::floor(more + place); },
      slowest + 2);
  if (!before.rounds) gated.blind_spot.rounds.reset();
  gated.blind_spot.calls = judge(
      "calls", per_node(&Costs::calls), 0,
      fmt::format("it makes more calls a node: {:.4g}, against {:.4g}", now.calls, before.calls),
      [](double value, double share, double /*place*/) { return value * (1 + share); }, 16);
  if (gated.blind_spot.calls && before.calls > 0) *gated.blind_spot.calls /= before.calls;
  for (const auto& [seed, row] : sample.runs) gated.paired_seeds += earlier.runs.count(seed);
}

// A sweep may have fewer seeds than its baseline. One that was killed has fewer in some settings
// than in others, or too few to show anything.
void refuse_unfinished(std::uint64_t most_runs, GatedSetting& gated) {
  const std::uint64_t runs = gated.now.value().misses.runs;
  const std::uint64_t earlier_runs = gated.before.value().misses.runs;
  const bool is_behind = runs < most_runs;
  if (runs >= earlier_runs || (!is_behind && gated.blind_spot.calls) || !gated.objections.empty())
    return;
  gated.objections.push_back({Objection::Kind::kMissing, "",
                              fmt::format("it has {}, and the baseline {}; did the sweep finish?",
                                          counted(runs, "run"), earlier_runs)});
}

}  // namespace

GateResult gate(const Results& runs, const std::optional<Results>& baseline,
                const Budgets& budgets) {
  GateResult result;
  for (const Row& row : runs.violations) {
    std::vector<Objection>& objections = result[row.setting].objections;
    if (!objections.empty()) continue;
    objections.push_back({Objection::Kind::kViolation, "",
                          fmt::format("it broke {}; see it with: {}", printable(row.violation),
                                      run_command_for(row))});
  }
  const Samples samples = runs.all_samples();
  const Samples earlier = baseline ? samples_of_baseline(*baseline, runs) : Samples();
  if (result.empty()) {
    if (baseline && earlier.empty())
      throw InputError("the baseline has no run to compare with; make it with sweep");
    if (!baseline && samples.empty()) throw InputError("there is no run to judge; run sweep first");
    if (!baseline && !budgets.any()) {
      throw InputError(
          "there is nothing to hold the runs to; give --baseline, --max-misses, --max-rounds or "
          "--max-calls");
    }
  }
  std::uint64_t most_runs = 0;
  for (const auto& [setting, sample] : samples) {
    most_runs = std::max<std::uint64_t>(most_runs, sample->runs.size());
    result[setting].now = score_of(*sample);
    apply_budgets(*sample, budgets, result[setting]);
  }
  const std::string hint = runs.of_scenarios.empty()
                               ? ""
                               : "; a scenario stands in only for the one setting that has its n, "
                                 "number of failures, goal, delta and rumor_bits";
  constexpr double kTestsOfASetting = 6;  // Two for each of three measures.
  for (const auto& [setting, sample] : earlier) {
    GatedSetting& gated = result[setting];
    gated.before = score_of(*sample);
    if (gated.now) {
      compare_with(*sample, *samples.at(setting),
                   kFalseAlarm / (kTestsOfASetting * static_cast<double>(earlier.size())), gated);
      refuse_unfinished(most_runs, gated);
    } else if (gated.objections.empty()) {
      gated.objections.push_back(
          {Objection::Kind::kMissing, "", "the baseline has it, and these runs do not" + hint});
    }
  }
  return result;
}

bool has_passed(const GateResult& result) {
  return std::all_of(result.begin(), result.end(),
                     [](const auto& each) { return each.second.objections.empty(); });
}

}  // namespace gossip::experiments
