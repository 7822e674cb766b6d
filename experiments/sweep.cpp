#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/csv/share_cell.hpp>
#include <gossipref/experiments/plan_name.hpp>
#include <gossipref/experiments/sweep.hpp>
#include <gossipref/experiments/sweep_file.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/machine/threads.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/processes/start_failure.hpp>
#include <limits>
#include <map>

namespace gossip::experiments {
namespace {

// Below this, threads within a run cost more than they save.
constexpr std::uint64_t kLeastSizeToSplit = std::uint64_t{1} << 18U;

struct Job {
  const Setting* setting;
  const CurrentPlan* plan;
  Seed seed;
};

// The runs of one size.
struct Batch {
  std::vector<Job> jobs;
  std::uint64_t bytes_per_run = 1;
};

void check_extent(const Sweep& sweep) {
  const auto first = static_cast<std::uint64_t>(sweep.first_seed);
  if (sweep.seeds - 1 > std::numeric_limits<std::uint64_t>::max() - first)
    throw InputError("the last seed would be above 2^64 - 1; use a smaller --seed");
  if (Wide{sweep.settings.size()} * sweep.seeds > Wide{kMaxRuns} * sweep.shard.count) {
    throw InputError(
        fmt::format("{} settings on {} seeds are over the limit of {} runs a shard; use fewer "
                    "seeds, or --shard",
                    sweep.settings.size(), sweep.seeds, kMaxRuns));
  }
}

bool needs_version_2(const Setting& setting) {
  return !setting.protocol.has_plan() || has_changed_since_version_1(setting) ||
         share_cell(setting.fail) != spell_share(setting.fail) ||
         share_cell(setting.tolerate) != spell_share(setting.tolerate);
}

bool is_unchecked(const Row& row) {
  return row.verdict != Verdict::kViolation && row.has(arena::Locality::kUnchecked);
}

class Sweeper {
 public:
  Sweeper(const Sweep& sweep, const ProgressCallback& progress)
      : sweep_(sweep),
        progress_(progress),
        threads_(sweep.method.threads > 0 ? sweep.method.threads
                                          : static_cast<unsigned>(thread_count())) {
    const std::string program = name_of_program(sweep.method.program.command);
    for (const Setting& setting : sweep.settings) {
      Batch& batch = batches_[setting.n];
      batch.bytes_per_run = std::max(
          batch.bytes_per_run, require_runnable(request_for(setting), method(setting.n, threads_)));
      const CurrentPlan& plan = plans_.try_emplace(setting, setting, program).first->second;
      if (!setting.protocol.has_plan()) versions_[setting.protocol] = plan.name();
      for (const Seed seed : sweep.shard.seeds_of(setting, sweep.first_seed, sweep.seeds))
        batch.jobs.push_back({&setting, &plan, seed});
    }
  }

  SweepOutcome run(SweepFile& file, const BeforeRuns& before_runs) {
    before_runs(set_other_plans_aside(file));
    drop_finished(file.earlier_rows());
    for (const auto& [n, batch] : batches_) nodes_in_all_ += n * batch.jobs.size();
    for (const auto& [n, batch] : batches_) {
      if (!batch.jobs.empty()) run_batch(n, batch, file);
    }
    return outcome_;
  }

 private:
  [[nodiscard]] Method method(std::uint64_t n, unsigned threads) const {
    Method each = sweep_.method;
    each.threads = n < kLeastSizeToSplit ? 1 : threads;
    return each;
  }

  // Only for this sweep's settings: the rows of others stay, and say which plan made them.
  MovedRows set_other_plans_aside(SweepFile& file) {
    const auto is_of_other_plan = [&](const Row& row) {
      const auto version = versions_.find(row.setting.protocol);
      if (version != versions_.end() && version->second != row.plan) return true;
      const auto found = plans_.find(row.setting);
      return found != plans_.end() && !found->second.made(row);
    };
    // A time-out or a crash may have been the machine's doing, so such a run is made again.
    const auto is_superseded = [&](const NumberedRow& each) {
      return is_of_other_plan(each.row) || (plans_.contains(each.row.setting) &&
                                            each.row.violation == name_of(Invariant::kNodeWire));
    };
    const std::vector<NumberedRow>& rows = file.earlier_rows();
    const bool needs_upgrade =
        file.version() == CsvVersion::k1 &&
        std::any_of(sweep_.settings.begin(), sweep_.settings.end(), needs_version_2);
    if (!needs_upgrade && std::none_of(rows.begin(), rows.end(), is_superseded)) return {};
    MovedRows moved;
    std::vector<NumberedRow> kept;
    std::vector<Row> dropped;
    std::map<Setting, CurrentPlan> plans;
    for (NumberedRow each : rows) {
      Row& row = each.row;
      const CurrentPlan& now = plans.try_emplace(row.setting, row.setting).first->second;
      if (row.plan.empty()) row.plan = now.made(row) ? now.name() : std::string(kEarlierPlan);
      if (is_superseded(each)) {
        ++(is_of_other_plan(row) ? moved.of_other_plans : moved.of_broken_wires);
        dropped.push_back(std::move(row));
      } else {
        kept.push_back(std::move(each));
      }
    }
    file.rewrite(std::move(kept), dropped);
    return moved;
  }

  // A row will do if it checked and measured all that this sweep would.
  void drop_finished(const std::vector<NumberedRow>& earlier) {
    std::map<std::pair<Setting, Seed>, const Row*> finished;
    for (const auto& [line, row] : earlier) {
      const bool will_do =
          (row.engine == sweep_.method.engine || row.engine != EngineKind::kFast) &&
          (row.costs.max_fan_in || !sweep_.method.measure_fan_in) &&
          !(sweep_.method.program.is_isolated && is_unchecked(row));
      if (will_do) finished[{row.setting, row.seed}] = &row;
    }
    for (auto& [n, batch] : batches_) {
      std::erase_if(batch.jobs, [&](const Job& job) {
        const auto found = finished.find({*job.setting, job.seed});
        if (found != finished.end()) count(*found->second);
        return found != finished.end();
      });
    }
    outcome_.resumed = outcome_.runs;
  }

  void run_batch(std::uint64_t n, const Batch& batch, SweepFile& file) {
    const std::uint64_t fitting =
        sweep_.method.program.is_isolated
            ? 1
            : std::max<std::uint64_t>(1, available_memory() / batch.bytes_per_run);
    const auto at_once =
        static_cast<unsigned>(std::min<std::uint64_t>({threads_, batch.jobs.size(), fitting}));
    const Method each = method(n, threads_ / at_once);
    for_each_task(batch.jobs.size(), at_once, [&](std::size_t /*worker*/, std::size_t task) {
      const Job& job = batch.jobs[task];
      if (should_skip(job)) return;
      const Outcome made = make_run(request_for(*job.setting, job.seed), each);
      Row row = row_of(*job.setting, job.seed, made);
      row.plan = job.plan->name();
      file.append(row);
      const std::lock_guard lock(mutex_);
      if (outcome_.violations == 0 && row.verdict == Verdict::kViolation)
        outcome_.faults = describe_faults(made);
      count(row);
      progress_(nodes_done_ += n, nodes_in_all_);
    });
  }

  // A program that hangs would otherwise take its time-out again for each seed.
  bool should_skip(const Job& job) {
    const std::lock_guard lock(mutex_);
    const bool is_skipped = has_program_failed_ && job.setting->protocol.is_external();
    outcome_.skipped += is_skipped ? 1 : 0;
    return is_skipped;
  }

  void count(const Row& row) {
    ++outcome_.runs;
    outcome_.cut += row.is_cut ? 1 : 0;
    outcome_.unchecked += is_unchecked(row) ? 1U : 0U;
    has_program_failed_ |= row.verdict == Verdict::kViolation && row.setting.protocol.is_external();
    if (row.verdict == Verdict::kMiss) ++outcome_.misses;
    if (row.verdict == Verdict::kViolation && outcome_.violations++ == 0)
      outcome_.first_violation = row;
  }

  const Sweep& sweep_;
  const ProgressCallback& progress_;
  unsigned threads_;
  std::map<Setting, CurrentPlan> plans_;
  std::map<Protocol, std::string> versions_;  // A node program has one plan name at every size.
  std::map<std::uint64_t, Batch> batches_;
  std::uint64_t nodes_in_all_ = 0;
  std::mutex mutex_;  // Guards what follows.
  std::uint64_t nodes_done_ = 0;
  bool has_program_failed_ = false;
  SweepOutcome outcome_;
};

}  // namespace

SweepOutcome run_sweep(const Sweep& sweep, const std::string& path,
                       const ProgressCallback& progress, const BeforeRuns& before_runs) {
  check_extent(sweep);
  Sweeper sweeper(sweep, progress);
  if (!sweep.method.program.command.empty())
    require_startable(sweep.method.program.command.front());
  SweepFile file(path);
  return sweeper.run(file, before_runs);
}

}  // namespace gossip::experiments
