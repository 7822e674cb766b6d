#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/csv/rows.hpp>
#include <gossipref/experiments/plan_name.hpp>
#include <gossipref/experiments/report/results.hpp>
#include <gossipref/experiments/shard.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text_input.hpp>

namespace gossip::experiments {
namespace {

std::optional<double> divided(std::optional<std::uint64_t> count, std::uint64_t by) {
  if (!count) return std::nullopt;
  return static_cast<double>(*count) / static_cast<double>(by);
}

// A spreadsheet may keep as few as three digits of a number with twelve.
bool is_same_count(std::uint64_t one, std::uint64_t other) {
  constexpr std::uint64_t kLeastRounded = 100'000'000'000;
  const auto [low, high] = std::minmax(one, other);
  return low == high || (high >= kLeastRounded && high - low <= high / 100);
}

bool is_same_run(const Row& one, const Row& other) {
  return one.verdict == other.verdict && one.rounds == other.rounds &&
         one.rounds_to_inform == other.rounds_to_inform && one.census == other.census &&
         is_same_count(one.costs.calls, other.costs.calls) &&
         is_same_count(one.costs.messages, other.costs.messages) &&
         is_same_count(one.costs.bits, other.costs.bits) &&
         (!one.costs.max_fan_in || !other.costs.max_fan_in ||
          one.costs.max_fan_in == other.costs.max_fan_in);
}

// Keeps what either row knows. Only the reference can see most violations, so the fast engine's
// row of such a run does not contradict it.
bool merge_into(Row& kept, const Row& again) {
  if (kept.verdict == Verdict::kViolation) return true;
  if (again.verdict == Verdict::kViolation) kept = again;
  // A program that does not repeat itself is run again in isolation, and that run is the one to
  // keep.
  const auto is_isolated = [](const Row& row) { return row.has(arena::Locality::kIsolated); };
  if (is_isolated(again) && !is_isolated(kept)) kept = again;
  if (is_isolated(kept) != is_isolated(again)) return true;
  if (!is_same_run(kept, again)) return false;
  if (kept.locality == kSkippedLocality) kept.locality = again.locality;
  if (again.engine == EngineKind::kReference) kept.engine = again.engine;
  if (!kept.costs.max_fan_in) kept.costs.max_fan_in = again.costs.max_fan_in;
  return true;
}

// Empty for a row of version 1 that goes with any row of a plan which has not changed since.
std::string plan_of(const Row& row) {
  const bool is_earlier =
      row.plan.empty() && row.setting.protocol.has_plan() && !CurrentPlan(row.setting).made(row);
  return is_earlier ? std::string(kEarlierPlan) : row.plan;
}

std::optional<std::string> sign_of_missing_shards(const Results& results,
                                                  const std::vector<std::string>& paths) {
  if (const std::vector<std::string> files = missing_shard_files(paths); !files.empty()) {
    return {
        fmt::format("{} missing, such as {}",
                    files.size() == 1 ? "1 shard is" : fmt::format("{} shards are", files.size()),
                    printable(files.front()))};
  }
  std::vector<std::string> gaps;
  for (const auto& [setting, sample] : results.samples) {
    if (const auto seed = sample.first_missing_seed())
      gaps.push_back(fmt::format("{} --seed {}", run_arguments(setting), *seed));
  }
  if (gaps.empty()) return {};
  return {fmt::format("a shard may be missing or unfinished: the seeds of {} have gaps, such as {}",
                      counted(gaps.size(), "setting"), gaps.front())};
}

void set_violations_apart(Results& results) {
  for (auto& [setting, sample] : results.samples) {
    std::erase_if(sample.runs, [&](const auto& run) {
      const bool is_broken = run.second.verdict == Verdict::kViolation;
      if (is_broken) results.violations.push_back(run.second);
      return is_broken;
    });
  }
  std::erase_if(results.samples, [](const auto& entry) { return entry.second.runs.empty(); });
}

}  // namespace

std::optional<double> rounds_to_inform(const Row& row) { return divided(row.rounds_to_inform, 1); }
std::optional<double> rounds_to_goal(const Row& row) {
  if (has_missed(row)) return std::nullopt;
  if (row.setting.is_to_cluster) return planned_rounds(row);
  return divided(row.rounds_to_inform.value_or(row.rounds), 1);
}
std::optional<double> planned_rounds(const Row& row) { return divided(row.rounds, 1); }
std::optional<double> largest_fan_in(const Row& row) { return divided(row.costs.max_fan_in, 1); }

bool has_missed(const Row& row) {
  const Setting& setting = row.setting;
  return row.verdict == Verdict::kMiss || (setting.delta && row.costs.max_fan_in > setting.delta) ||
         (setting.only_clusters() ? row.census.clustered : row.census.informed) < row.census.alive;
}

Measure per_node(std::uint64_t Costs::*count) {
  return [count](const Row& row) { return divided(row.costs.*count, row.setting.n); };
}

Measure per_node(std::optional<std::uint64_t> CostsToInform::*count) {
  return [count](const Row& row) { return divided(row.to_inform.*count, row.setting.n); };
}

Measure in_rumors(const Measure& bits) {
  return [bits](const Row& row) -> std::optional<double> {
    const std::optional<double> value = bits(row);
    const std::uint64_t length = row.setting.rumor_bits.value_or(bits_per_id(row.setting.n));
    if (!value || length == 0) return std::nullopt;
    return *value / static_cast<double>(length);
  };
}

std::vector<double> Sample::values(const Measure& measure) const {
  std::vector<double> found;
  for (const auto& [seed, row] : runs) {
    if (const std::optional<double> value = measure(row)) found.push_back(*value);
  }
  return found;
}

std::optional<double> Sample::mean(const Measure& measure) const {
  const std::vector<double> found = values(measure);
  if (found.empty()) return std::nullopt;
  return mean_of(found);
}

std::optional<double> Sample::most(const Measure& measure) const {
  const std::vector<double> found = values(measure);
  if (found.empty()) return std::nullopt;
  return *std::max_element(found.begin(), found.end());
}

std::optional<double> Sample::percentile_of_rounds(std::size_t hundredths) const {
  if (runs.empty() || (hundredths < 100 && runs.size() * (100 - hundredths) < 100))
    return std::nullopt;
  std::vector<double> rounds = values(rounds_to_goal);
  rounds.resize(runs.size(), HUGE_VAL);
  return percentile_of(std::move(rounds), hundredths);
}

MissRate Sample::miss_rate(const Miss& is_miss) const {
  MissRate rate;
  for (const auto& [seed, row] : runs) rate += {is_miss(row) ? 1U : 0U, 1};
  return rate;
}

std::optional<std::uint64_t> Sample::first_missing_seed() const {
  constexpr std::uint64_t kLongGap = 900;
  const auto number = [](const auto& run) { return static_cast<std::uint64_t>(run.first); };
  const auto before_gap =
      std::adjacent_find(runs.begin(), runs.end(), [&](const auto& run, const auto& next) {
        return number(next) - number(run) > 1 && number(next) - number(run) < kLongGap;
      });
  if (before_gap == runs.end()) return std::nullopt;
  return number(*before_gap) + 1;
}

Samples Results::all_samples() const {
  Samples all;
  for (const auto* part : {&samples, &under_faults, &of_scenarios}) {
    for (const auto& [setting, sample] : *part) all[setting] = &sample;
  }
  return all;
}

const Sample& Results::at(const Setting& setting) const {
  static const Sample none;
  const auto found = samples.find(setting);
  return found == samples.end() ? none : found->second;
}

Curve Results::curve(Setting like, const Measure& measure) const {
  Curve means;
  for (const auto& [setting, sample] : samples) {
    like.n = setting.n;
    if (setting.n < 4 || setting != like) continue;
    if (const std::optional<double> mean = sample.mean(measure)) means[setting.n] = *mean;
  }
  return means;
}

std::vector<Setting> Results::of_other_plans() const {
  std::vector<Setting> settings;
  for (const auto* part : {&samples, &under_faults}) {
    for (const auto& [setting, sample] : *part) {
      const CurrentPlan now(setting);
      const auto is_current = [&](const auto& run) { return now.made(run.second); };
      if (!setting.protocol.is_external() &&
          !std::all_of(sample.runs.begin(), sample.runs.end(), is_current))
        settings.push_back(setting);
    }
  }
  return settings;
}

Results read_results(const std::vector<std::string>& paths, BadRows bad_rows) {
  Results results;
  std::map<Setting, std::string> plans;
  for (const std::string& path : paths) {
    TextInput input = TextInput::open(path);
    const CsvContent content = read_rows(input.name(), input.read_all(kMaxCsvBytes), bad_rows);
    for (const std::string& cause : content.unusable.named) results.unusable.add(cause);
    results.unusable.count += content.unusable.count - content.unusable.named.size();
    for (const auto& [line, row] : content.rows) {
      const std::string plan = plan_of(row);
      const Protocol& protocol = row.setting.protocol;
      if (protocol.is_external() && plan == kEarlierPlan) {
        results.unusable.add(fmt::format("{}, line {}: {} has changed since it made this row",
                                         input.name(), line, quote(protocol.name())));
        continue;
      }
      if (!plan.empty() && plans.emplace(sample_of_plan(row.setting), plan).first->second != plan) {
        results.unusable.add(
            fmt::format("{}, line {}: another plan made an earlier row of {}", input.name(), line,
                        protocol.has_plan() ? run_arguments(row.setting) : quote(protocol.name())));
        continue;
      }
      const auto [kept, is_new] = results.samples[row.setting].runs.emplace(row.seed, row);
      if (is_new) continue;
      if (merge_into(kept->second, row)) {
        ++results.duplicates;
      } else {
        results.unusable.add(fmt::format("{}, line {}: an earlier row gives other figures for {}",
                                         input.name(), line, run_command_for(row)));
      }
    }
  }
  results.missing_shards = sign_of_missing_shards(results, paths);
  set_violations_apart(results);
  for (auto next = results.samples.begin(); next != results.samples.end();) {
    const auto each = next++;
    if (each->first.faults.any()) {
      results.under_faults.insert(results.samples.extract(each));
    } else if (each->first.protocol.is_scenario()) {
      results.of_scenarios.insert(results.samples.extract(each));
    }
  }
  return results;
}

}  // namespace gossip::experiments
