#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/gate/gate.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <set>

namespace gossip::experiments {
namespace {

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
    if (std::ranges::count_if(gone, fits) != 1) continue;
    const auto original = std::ranges::find_if(gone, fits);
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

// A sweep may have fewer seeds than its baseline. But one that was killed has fewer in some
// settings than in others of which the baseline has no more.
void object_to_settings_behind(GateResult& result) {
  std::map<std::size_t, std::size_t> most_now;  // By the runs of the baseline.
  for (const auto& [setting, gated] : result) {
    if (!gated.is_compared()) continue;
    std::size_t& most = most_now[gated.before->runs.size()];
    most = std::max(most, gated.now->runs.size());
  }
  for (auto& [setting, gated] : result) {
    if (!gated.is_compared()) continue;
    const std::size_t runs = gated.now->runs.size();
    const std::size_t earlier_runs = gated.before->runs.size();
    const auto is_ahead = [&](const auto& each) { return each.second > runs; };
    if (runs >= earlier_runs || verdict_of(gated) == GateVerdict::kFail ||
        std::none_of(most_now.begin(), most_now.upper_bound(earlier_runs), is_ahead))
      continue;
    gated.rulings.push_back({Ruling::Kind::kMissing, "",
                             fmt::format("it has {}, and the baseline {}; did the sweep finish?",
                                         counted(runs, "run"), earlier_runs)});
  }
}

// Neither a user's protocol nor a metric that was asked for may pass by being held to nothing.
void object_to_what_is_unheld(GateResult& result, const Demands& demands) {
  const Budgets& budgets = demands.budgets;
  std::set<Protocol> compared;
  for (const auto& [setting, gated] : result) {
    if (gated.is_compared()) compared.insert(setting.protocol);
  }
  for (auto& [setting, gated] : result) {
    if (gated.now == nullptr) continue;
    const auto object = [&, &rulings = gated.rulings](std::string_view measure, std::string text) {
      rulings.push_back({Ruling::Kind::kUnheld, measure, std::move(text)});
    };
    const auto lacks_fan_in = [](const Sample* sample) {
      return sample != nullptr && sample->values(largest_fan_in).size() < sample->runs.size();
    };
    const bool compares_fan_in = gated.before != nullptr && demands.requested.contains("fan-in");
    if (((budgets.fan_in || compares_fan_in) && lacks_fan_in(gated.now)) ||
        (compares_fan_in && lacks_fan_in(gated.before)))
      object("fan-in", "some runs did not measure their fan-in; sweep with --fan-in");
    if (gated.before != nullptr ||
        !(setting.protocol.is_external() || setting.protocol.is_scenario()))
      continue;
    const auto [misses, runs] = gated.now->miss_rate();
    if (!budgets.any() && !compared.contains(setting.protocol)) {
      object("", "it is held to nothing; put it into the baseline, or give a budget");
    } else if (!budgets.misses && !budgets.rounds && 2 * misses > runs) {
      object("misses", "most of its runs miss, and nothing limits that; give --max-misses");
    }
  }
}

}  // namespace

GateResult gate(const Results& runs, const Results* baseline, const Demands& demands,
                const Unfinished& unfinished, std::string_view own_name) {
  GateResult result;
  for (const Row& row : runs.violations) {
    std::vector<Ruling>& rulings = result[row.setting].rulings;
    if (!rulings.empty()) continue;
    rulings.push_back({Ruling::Kind::kViolation, "",
                       fmt::format("it broke {}; see it with: {}", printable(row.violation),
                                   run_command_for(row, "-- COMMAND", own_name))});
  }
  const Samples samples = runs.all_samples();
  const Samples earlier = baseline != nullptr ? samples_of_baseline(*baseline, runs) : Samples();
  if (result.empty() && earlier.empty()) {
    if (baseline != nullptr)
      throw InputError("the baseline has no run to compare with; make it with sweep");
    if (samples.empty()) throw InputError("there is no run to judge; run sweep first");
    if (!demands.budgets.any()) {
      throw InputError(
          "there is nothing to hold the runs to; give --baseline, or a budget such as "
          "--max-misses");
    }
  }
  for (const auto& [setting, sample] : samples) {
    result[setting].now = sample;
    for (Ruling& ruling : rulings_on_budgets(*sample, demands.budgets))
      result[setting].rulings.push_back(std::move(ruling));
  }
  const std::string hint = runs.of_scenarios.empty()
                               ? ""
                               : "; a scenario stands in only for the one setting that has its n, "
                                 "number of failures, goal, delta and rumor_bits";
  for (const auto& [setting, sample] : earlier) {
    GatedSetting& gated = result[setting];
    gated.before = sample;
    if (gated.now != nullptr || !gated.rulings.empty()) continue;
    gated.rulings.push_back(
        {Ruling::Kind::kMissing, "", "the baseline has it, and these runs do not" + hint});
  }
  compare_with_baseline(result, demands);
  object_to_settings_behind(result);
  object_to_what_is_unheld(result, demands);
  const auto object = [&](Ruling::Kind kind, std::string_view sweep, const std::string& mark) {
    result.rbegin()->second.rulings.push_back(
        {kind, "",
         fmt::format("{} has not finished, as {} shows; start it again, and it will resume", sweep,
                     printable(mark))});
  };
  for (const std::string& mark : unfinished.runs) object(Ruling::Kind::kMissing, "a sweep", mark);
  for (const std::string& mark : unfinished.baseline)
    object(Ruling::Kind::kUnheld, "the baseline's sweep", mark);
  return result;
}

GateVerdict verdict_of(const Ruling& ruling) {
  if (ruling.kind <= Ruling::Kind::kMissing) return GateVerdict::kFail;
  return ruling.kind == Ruling::Kind::kBetter ? GateVerdict::kPass : GateVerdict::kUndecided;
}

GateVerdict verdict_of(const GatedSetting& gated) {
  GateVerdict worst = GateVerdict::kPass;
  for (const Ruling& ruling : gated.rulings) worst = std::max(worst, verdict_of(ruling));
  return worst;
}

GateVerdict verdict_of(const GateResult& result) {
  GateVerdict worst = GateVerdict::kPass;
  for (const auto& [setting, gated] : result) worst = std::max(worst, verdict_of(gated));
  return worst;
}

}  // namespace gossip::experiments
