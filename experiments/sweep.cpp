#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <gossipref/experiments/stored_rows.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/machine/threads.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/start_failure.hpp>
#include <limits>
#include <map>
#include <set>

namespace gossip::experiments {
namespace {

// Below this, threads within a run cost more than they save.
constexpr std::uint64_t kLeastSizeToSplit = std::uint64_t{1} << 18U;

struct Job {
  const Setting* setting;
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

RunRequest request_in(const Sweep& sweep, const Setting& setting, Seed seed = Seed{1}) {
  if (!sweep.scenario) return request_for(setting, seed);
  RunRequest request{*sweep.scenario};
  request.scenario.seed = seed;
  return request;
}

Method method_for(const Sweep& sweep, std::uint64_t n, unsigned threads) {
  Method each = sweep.method;
  each.threads = n < kLeastSizeToSplit ? 1 : threads;
  return each;
}

unsigned threads_of(const Sweep& sweep) {
  return sweep.method.threads > 0 ? sweep.method.threads : static_cast<unsigned>(thread_count());
}

// By size. Throws InputError for a setting that cannot be run.
std::map<std::uint64_t, Batch> batches_of(const Sweep& sweep) {
  std::map<std::uint64_t, Batch> batches;
  for (const Setting& setting : sweep.settings) {
    Batch& batch = batches[setting.n];
    const Method method = method_for(sweep, setting.n, threads_of(sweep));
    batch.bytes_per_run =
        std::max(batch.bytes_per_run, require_runnable(request_in(sweep, setting), method));
    for (const Seed seed : sweep.shard.seeds_of(setting, sweep.first_seed, sweep.seeds))
      batch.jobs.push_back({&setting, seed});
  }
  return batches;
}

// One pass over the sweep, with one version of its program.
class Sweeper {
 public:
  Sweeper(const Sweep& sweep, SweepFile& file, const ProgressCallback& progress,
          const Remark& remark)
      : sweep_(sweep), file_(file), stored_(sweep, file), progress_(progress), remark_(remark) {}

  // Empty if the program changed meanwhile. In the last pass, only its files can show that: one
  // that still gives other figures does not repeat itself.
  std::optional<SweepOutcome> run(std::map<std::uint64_t, Batch> batches, bool is_last_pass) {
    check_stored_rows();
    drop_finished(batches);
    for (const auto& [n, batch] : batches) nodes_in_all_ += n * batch.jobs.size();
    for (const auto& [n, batch] : batches) {
      if (!batch.jobs.empty()) run_batch(n, batch);
    }
    if (stored_.have_program_files_changed() || has_changed_by_its_runs(is_last_pass)) {
      stored_.outdate_program();
      return std::nullopt;
    }
    file_.require_untouched();
    stored_.set_aside(made_, remark_);
    return outcome_;
  }

 private:
  using Answer = Recheck::Answer;

  void check_stored_rows() {
    std::vector<Row> current;
    std::set<RunKey> broken;
    std::uint64_t outdated = 0;
    for (const auto& [line, row] : file_.rows()) {
      if (!stored_.is_of_program(row)) continue;
      has_program_rows_ = true;
      if (stored_.is_of_other_plan(row)) {
        outdated += row.plan == kEarlierPlan || broke_the_wire(row) ? 0U : 1U;
      } else if (broke_the_wire(row)) {
        broken.insert(key_of(row));
      } else {
        current.push_back(row);
      }
    }
    if (outdated > 0 && current.empty()) remark_on_files();
    std::vector<Row> in_doubt;
    std::ranges::copy_if(current, std::back_inserter(in_doubt), [&](const Row& row) {
      return row.verdict == Verdict::kViolation || broken.contains(key_of(row));
    });
    const std::size_t stored = current.size();
    const Recheck recheck = make_again(in_doubt, std::move(current), sweep_.method);
    if (recheck.answer == Answer::kChanged) {
      remark_("the program has changed, though the files that its command names have not: " +
              run_arguments(recheck.made.back().setting) + " now gives other figures");
      return stored_.outdate_program();
    }
    if (recheck.answer == Answer::kSame && recheck.made.size() < stored) {
      remark_(fmt::format(
          "note: {} of the program's {} stored runs were made again, and agree. If you have "
          "edited a file that its command does not name, sweep into a new file",
          recheck.made.size(), stored));
    }
    take_note_of(recheck);
  }

  void remark_on_files() const {
    if (sweep_.method.program.command.empty())
      return remark_("the program is another version, since it has been built anew");
    std::vector<std::string> files;
    for (const std::string& file : sweep_.program_files) {
      if (!file.empty()) files.push_back(quote(file));
    }
    remark_(fmt::format("the program is another version, since its command{}{} has changed",
                        files.empty() ? "" : " or ", fmt::join(files, " or ")));
  }

  bool has_changed_by_its_runs(bool is_last_pass) {
    if (has_broken_wire_ || is_in_doubt_) return false;
    Recheck recheck = make_again({}, std::move(new_rows_), sweep_.method);
    if (recheck.answer == Answer::kChanged && !is_last_pass) return true;
    if (recheck.answer == Answer::kChanged) recheck.answer = Answer::kUnknown;
    take_note_of(recheck);
    return false;
  }

  void take_note_of(const Recheck& recheck) {
    if (recheck.answer == Answer::kUnknown) {
      is_in_doubt_ = true;
      remark_(
          "warning: cannot tell whether all the program's rows are of one version, since its "
          "runs could not be repeated; an edit to a file that its command does not name goes "
          "unseen");
      return;
    }
    for (const Row& row : recheck.made) made_.insert_or_assign(key_of(row), row);
    if (recheck.answer != Answer::kBroken) return;
    file_.append(recheck.made.back());
    count(recheck.made.back(), recheck.violations_text);
  }

  // A row is reusable if it checked and measured all that this sweep would.
  [[nodiscard]] bool is_reusable(const Row& row) const {
    const Method& method = sweep_.method;
    const bool lacks_isolation = method.program.is_isolated && stored_.is_of_program(row) &&
                                 !row.has(arena::Locality::kIsolated);
    const bool lacks_test = method.program.is_replayed && row.locality == kSkippedLocality;
    return !stored_.is_of_other_plan(row) && !broke_the_wire(row) && !lacks_isolation &&
           !lacks_test && (row.engine == method.engine || row.engine != EngineKind::kFast) &&
           (row.costs.max_fan_in || !method.measure_fan_in);
  }

  void drop_finished(std::map<std::uint64_t, Batch>& batches) {
    std::map<RunKey, const Row*> finished;
    for (const auto& [line, row] : file_.rows()) {
      if (is_reusable(row)) finished[key_of(row)] = &row;
    }
    for (auto& [n, batch] : batches) {
      outcome_.resumed += std::erase_if(batch.jobs, [&](const Job& job) {
        const auto found = finished.find({*job.setting, job.seed});
        if (found != finished.end()) count(*found->second, "");
        return found != finished.end();
      });
    }
  }

  void run_batch(std::uint64_t n, const Batch& batch) {
    const unsigned threads = threads_of(sweep_);
    const std::uint64_t fitting =
        sweep_.method.program.is_isolated
            ? 1
            : std::max<std::uint64_t>(1, available_memory() / batch.bytes_per_run);
    const auto at_once =
        static_cast<unsigned>(std::min<std::uint64_t>({threads, batch.jobs.size(), fitting}));
    const Method each = method_for(sweep_, n, threads / at_once);
    for_each_task(batch.jobs.size(), at_once, [&](std::size_t /*worker*/, std::size_t task) {
      const Job& job = batch.jobs[task];
      if (should_skip(job)) return;
      const RunRequest request = request_in(sweep_, *job.setting, job.seed);
      std::unique_lock turn(class_mutex_, std::defer_lock);
      if (job.setting->protocol.users_class() != nullptr) turn.lock();
      Outcome made = make_run(request, each);
      if (!made.report.violations.empty()) add_likely_cause(request, each, made);
      Row row = row_of(*job.setting, job.seed, made);
      row.plan = stored_.plan_of(*job.setting);
      if (!each.program.is_replayed && row.has(arena::Locality::kUnchecked))
        row.locality = kSkippedLocality;
      const std::lock_guard lock(mutex_);
      store(row);
      count(row, describe_violations(made));
      progress_(nodes_done_ += n, nodes_in_all_);
    });
  }

  // A mistyped script would leave a row under a label that no later sweep has.
  void store(const Row& row) {
    if (!stored_.is_of_program(row)) return file_.append(row);
    if (!has_program_rows_ && broke_the_wire(row) && row.rounds == 0) {
      if (!has_broken_wire_)
        remark_("the program gets no row, since it never got to its first round");
      return;
    }
    file_.append(row);
    has_program_rows_ = true;
    new_rows_.push_back(row);
    made_.insert_or_assign(key_of(row), row);
  }

  // A program that hangs would otherwise take its time-out again for each seed.
  bool should_skip(const Job& job) {
    const std::lock_guard lock(mutex_);
    const bool is_skipped = has_program_failed_ && job.setting->protocol.is_external();
    outcome_.skipped += is_skipped ? 1 : 0;
    return is_skipped;
  }

  void count(const Row& row, const std::string& violations_text) {
    ++outcome_.runs;
    outcome_.idle_faults.add(row);
    outcome_.cut += row.is_cut ? 1 : 0;
    outcome_.unchecked += is_unchecked(row) ? 1U : 0U;
    has_program_failed_ |= row.verdict == Verdict::kViolation && row.setting.protocol.is_external();
    has_broken_wire_ |= broke_the_wire(row);
    if (row.verdict == Verdict::kMiss) ++outcome_.misses;
    if (row.verdict != Verdict::kViolation || outcome_.violations++ > 0) return;
    outcome_.first_violation = row;
    outcome_.violations_text = violations_text;
  }

  const Sweep& sweep_;
  SweepFile& file_;
  StoredRows stored_;
  const ProgressCallback& progress_;
  const Remark& remark_;
  std::uint64_t nodes_in_all_ = 0;
  bool is_in_doubt_ = false;
  std::mutex class_mutex_;  // A user's class need not be safe for threads.
  std::mutex mutex_;        // Guards what follows.
  std::uint64_t nodes_done_ = 0;
  bool has_program_rows_ = false;
  bool has_program_failed_ = false;
  bool has_broken_wire_ = false;
  std::vector<Row> new_rows_;   // The program's, in the order in which they were made.
  std::map<RunKey, Row> made_;  // Those, and the ones that were made again.
  SweepOutcome outcome_;
};

}  // namespace

SweepOutcome run_sweep(const Sweep& sweep, const std::string& path,
                       const ProgressCallback& progress, const std::function<void()>& before_runs,
                       const Remark& remark) {
  check_extent(sweep);
  std::map<std::uint64_t, Batch> batches = batches_of(sweep);
  if (!sweep.method.program.command.empty())
    require_startable(sweep.method.program.command.front());
  CsvVersion version = CsvVersion::k2;
  for (const Setting& setting : sweep.settings) version = std::max(version, version_for(setting));
  SweepFile file(path, version);
  before_runs();
  if (auto outcome = Sweeper(sweep, file, progress, remark).run(std::move(batches), false))
    return *outcome;
  remark("the program changed during the sweep, so its runs are made again");
  if (auto outcome = Sweeper(sweep, file, progress, remark).run(batches_of(sweep), true))
    return *outcome;
  throw InputError(
      "a file that the program's command names keeps changing; sweep again when it is at rest");
}

}  // namespace gossip::experiments
