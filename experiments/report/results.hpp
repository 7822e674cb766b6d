// The rows of one or many CSVs, each run once, grouped by setting.
#pragma once

#include <functional>
#include <gossipref/experiments/csv/rows.hpp>
#include <gossipref/experiments/report/statistics.hpp>
#include <map>
#include <vector>

namespace gossip::experiments {

// A figure of one run, or nothing where the run has none.
using Measure = std::function<std::optional<double>(const Row&)>;
// Whether a run fell short of something.
using Miss = std::function<bool(const Row&)>;
// A figure for each n.
using Curve = std::map<std::uint64_t, double>;

std::optional<double> rounds_to_inform(const Row& row);
// The same, but for an algorithm that only clusters its whole length. Nothing for a miss.
std::optional<double> rounds_to_goal(const Row& row);
std::optional<double> planned_rounds(const Row& row);
std::optional<double> largest_fan_in(const Row& row);
// Of its goal, by what the row shows, and not by its verdict alone.
bool has_missed(const Row& row);
// A count of the run, or one until everybody is informed, divided by n.
Measure per_node(std::uint64_t Costs::*count);
Measure per_node(std::optional<std::uint64_t> CostsToInform::*count);
// In units of the rumor's length, in which Theorem 2 promises a constant.
Measure in_rumors(const Measure& bits);

// The runs of one setting.
struct Sample {
  std::map<Seed, Row> runs;

  [[nodiscard]] std::vector<double> values(const Measure& measure) const;
  [[nodiscard]] std::optional<double> mean(const Measure& measure) const;
  [[nodiscard]] std::optional<double> most(const Measure& measure) const;
  // Of the rounds to the goal, with a miss as infinity. Empty unless there are runs enough for one
  // to lie above it, or for the hundredth percentile, which is the worst run.
  [[nodiscard]] std::optional<double> percentile_of_rounds(std::size_t hundredths) const;
  [[nodiscard]] MissRate miss_rate(const Miss& is_miss = has_missed) const;
  // Shards take a setting's seeds in turn, so a missing one leaves short gaps. A long gap is rather
  // two sweeps with different first seeds.
  [[nodiscard]] std::optional<std::uint64_t> first_missing_seed() const;
};

using Samples = std::map<Setting, const Sample*>;

struct Results {
  // Sorted by protocol, profile and n. A run that broke an invariant is in no sample.
  std::map<Setting, Sample> samples;
  // Apart, since the paper says nothing of them.
  std::map<Setting, Sample> under_faults;
  std::map<Setting, Sample> of_scenarios;
  std::vector<Row> violations;
  std::uint64_t duplicates = 0;
  UnusableRows unusable;
  std::optional<std::string> missing_shards;  // What suggests that some are, safe to print.

  // Of all three kinds.
  [[nodiscard]] Samples all_samples() const;
  // Of those in `samples`. Empty if there are no such runs.
  [[nodiscard]] const Sample& at(const Setting& setting) const;
  // The means over `like` at each size, from n = 4 on: log log n >= 1.
  [[nodiscard]] Curve curve(Setting like, const Measure& measure) const;
  // The settings with a run that the planner's present plan did not make.
  [[nodiscard]] std::vector<Setting> of_other_plans() const;
};

// Two rows of one run count once. If they disagree, the later one is unusable, and so is a row of
// another plan than its setting's first. Throws InputError for a file that cannot be read at all.
Results read_results(const std::vector<std::string>& paths,
                     BadRows bad_rows = BadRows::kAreSkipped);

}  // namespace gossip::experiments
