// Runs every setting on every seed, and leaves out what the file already holds.
#pragma once

#include <functional>
#include <gossipref/experiments/program_version.hpp>
#include <gossipref/experiments/report/idle_faults.hpp>
#include <gossipref/experiments/shard.hpp>
#include <gossipref/runs/engines.hpp>
#include <gossipref/support/progress.hpp>
#include <vector>

namespace gossip::experiments {

// For one shard. The CSV of that many stays within kMaxCsvBytes.
inline constexpr std::uint64_t kMaxRuns = 2'000'000;

struct Sweep {
  std::vector<Setting> settings{};
  Seed first_seed{1};
  std::uint64_t seeds = 1;
  Shard shard{};
  Method method{};  // Its threads are shared out among the runs.
  NamedFiles program_files{};
  std::optional<Scenario> scenario{};  // If given, the one setting is setting_of() this.
};

// Of this shard's runs, whether made now or found in the file.
struct SweepOutcome {
  std::uint64_t runs = 0;
  std::uint64_t resumed = 0;
  std::uint64_t misses = 0;
  std::uint64_t violations = 0;
  std::optional<Row> first_violation{};
  std::string violations_text{};  // Of the first violation, if its run was made now.
  std::uint64_t skipped = 0;      // The runs of a program that had broken a rule already.
  std::uint64_t cut = 0;          // Runs that ended before all their nodes were done.
  std::uint64_t unchecked = 0;    // Runs without a violation whose locality went unchecked.
  IdleFaults idle_faults{};
};

// Takes one line for the user, without its end.
using Remark = std::function<void(const std::string&)>;

// Sizes go from small to large, with as many runs at once as cores and memory allow. Progress is
// told after each run, in nodes, which is nearly time. Throws InputError, and for a setting that
// cannot be run does so before it touches the file. `before_runs` is called once nothing is left to
// refuse.
SweepOutcome run_sweep(const Sweep& sweep, const std::string& path,
                       const ProgressCallback& progress, const std::function<void()>& before_runs,
                       const Remark& remark);

}  // namespace gossip::experiments
