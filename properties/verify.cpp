#include <atomic>
#include <gossipref/properties/verify.hpp>
#include <gossipref/support/machine/threads.hpp>
#include <mutex>

namespace gossip {
namespace {

void add(Counts& total, const Counts& more) {
  total = {total.states + more.states, total.transitions + more.transitions,
           total.by_picks + more.by_picks};
}

}  // namespace

Counts VerifyResult::total() const {
  Counts sum;
  for (const auto& [name, each] : counts) add(sum, each);
  return sum;
}

VerifyResult verify(std::uint64_t n, const StepSet& steps, const Engine& engine,
                    const ProgressCallback& progress) {
  std::vector<Step> variants = representative_steps(n);
  std::erase_if(variants, [&](const Step& step) { return !steps.contains(name_of(step)); });
  const std::vector<States> clusterings = all_clusterings(n);
  const std::size_t jobs = variants.size() * clusterings.size();

  VerifyResult result;
  std::mutex mutex;
  // Jobs start in order, so the earliest failing one is found whichever thread has it.
  std::atomic<std::size_t> failing_job = jobs;
  for_each_task(jobs, thread_count(), [&](std::size_t /*worker*/, std::size_t job) {
    if (job > failing_job) return;
    const Step& step = variants[job % variants.size()];
    std::optional<Counterexample> found;
    const Counts counts = for_each_transition(
        step, clusterings[job / variants.size()], [&](const Scenario& scenario) {
          Judge judge(scenario);
          if (found || judge.observe(engine(scenario)())) return;
          found = {std::string(all_laws().front().name), describe(judge.violations().front()),
                   scenario};
        });
    progress(job, jobs);
    const std::lock_guard lock(mutex);
    add(result.counts[std::string(name_of(step))], counts);
    if (!found || job > failing_job) return;
    failing_job = job;
    result.counterexample = std::move(found);
  });
  return result;
}

}  // namespace gossip
