#include <atomic>
#include <gossipref/properties/conformance/case_list.hpp>
#include <gossipref/properties/conformance/conform.hpp>
#include <gossipref/properties/conformance/finding.hpp>
#include <gossipref/properties/conformance/investigation.hpp>
#include <gossipref/properties/conformance/scorecard.hpp>
#include <gossipref/properties/conformance/weight.hpp>
#include <gossipref/support/machine/threads.hpp>
#include <mutex>
#include <numeric>

namespace gossip {
namespace {

// Empty for a case that is not to be put.
using CaseSource = std::function<std::optional<Case>(std::uint64_t number)>;

struct Result {
  Case the_case;
  Finding finding;
  bool passed_before = false;  // In an earlier repetition.
};

class Examination {
 public:
  Examination(const Candidate& candidate, const ConformOptions& options,
              const ProgressCallback& progress)
      : candidate_(candidate), options_(options), progress_(progress), card_(options) {}

  ConformResult run() {
    if ((options_.given ? options_.given->size() : options_.cases) == 0) return card_.result({});
    const Result opening = put(opening_case(options_.seed));
    usual_level_ = opening.finding.trial.level;
    // Before given cases it only asks what the candidate supports.
    if (!options_.given || opening.finding.trial.fault) enter(opening);
    if (card_.has_failure()) return card_.result({});

    const StepSet steps = card_.agree_on_steps(opening.finding.trial.declared_steps);
    if (options_.given) {
      put_all(1, options_.given->size(), [&](std::uint64_t number) -> std::optional<Case> {
        const Case& given = (*options_.given)[number - 1];
        if (!without(steps_in(given.scenario), steps).empty()) return std::nullopt;
        return given;
      });
    } else if (!steps.empty()) {
      const CaseList list(options_.seed, options_.cases, steps, options_.mode, options_.max_n,
                          options_.is_for_nodes);
      put_all(2, list.size(), [&](std::uint64_t number) { return list.at(number); });
    }
    return card_.result(steps);
  }

 private:
  // The cases that only some candidates can answer wait until the others have shown what this one
  // does with a large case.
  void put_all(std::uint64_t first, std::uint64_t last, const CaseSource& source) {
    std::vector<std::uint64_t> numbers(last + 1 - first);
    std::iota(numbers.begin(), numbers.end(), first);
    std::map<std::uint64_t, Case> waiting;
    total_ = numbers.size();
    put_side_by_side(numbers, [&](std::uint64_t number) -> std::optional<Case> {
      std::optional<Case> the_case = source(number);
      if (!the_case || can_take(*the_case, usual_level_)) return the_case;
      const std::lock_guard lock(mutex_);
      waiting.emplace(number, std::move(*the_case));
      return std::nullopt;
    });
    numbers.clear();
    for (const auto& [number, the_case] : waiting) {
      if (card_.has_failure()) return;
      if (card_.answers_briefly_at(the_case.scenario.n)) {
        numbers.push_back(number);
      } else {
        card_.leave_out(the_case);
      }
    }
    put_side_by_side(numbers, [&](std::uint64_t number) { return std::move(waiting.at(number)); });
  }

  // Only --max-n says that a candidate of the level `states` is fit for very long lists.
  [[nodiscard]] bool can_take(const Case& the_case, Level level) const {
    const Weight weight(the_case.scenario);
    return !the_case.is_optional ||
           (weight.fits_at(level) && (options_.max_n || !weight.needs_shared_lists()));
  }

  // Results are entered in the order of their numbers, so the verdict does not depend on the jobs.
  void put_side_by_side(const std::vector<std::uint64_t>& numbers, const CaseSource& source) {
    std::map<std::size_t, std::optional<Result>> finished;
    std::size_t entered = 0;
    std::atomic<std::size_t> first_failing = numbers.size();
    for_each_task(numbers.size(), options_.jobs, [&](std::size_t /*worker*/, std::size_t task) {
      if (task > first_failing) return;
      std::optional<Case> the_case = source(numbers[task]);
      std::optional<Result> result;
      if (the_case) result = put(std::move(*the_case));
      const std::lock_guard lock(mutex_);
      const std::uint64_t opening = options_.given ? 0 : 1;
      if (result) progress_(opening + ++done_, opening + total_);
      if (result && result->finding.trial.fault && task < first_failing) first_failing = task;
      finished.emplace(task, std::move(result));
      for (; entered < first_failing && finished.contains(entered); finished.erase(entered++)) {
        if (const std::optional<Result>& next = finished.at(entered)) enter(*next);
      }
    });
    if (first_failing < numbers.size()) enter(finished.at(first_failing).value());
  }

  // An answer that repeats the first needs no second judging.
  [[nodiscard]] Result put(Case the_case) const {
    the_case.scenario = as_asked(std::move(the_case.scenario), options_.mode);
    const Terms terms{
        .invites_steps = accepts_steps(the_case.scenario, options_.mode),
        .slowdown = std::max(1.0, static_cast<double>(options_.jobs) / processor_share())};
    Finding first =
        judge_answer(ask(candidate_, the_case.scenario, terms), the_case, options_.mode);
    for (std::uint64_t time = 1; time < options_.repeat && !first.trial.fault; ++time) {
      Answer answer = ask(candidate_, the_case.scenario, terms);
      if (answer == first.trial.answer) continue;
      Finding again = judge_answer(std::move(answer), the_case, options_.mode);
      if (again.trial.fault) return {std::move(the_case), std::move(again), true};
    }
    // A result may have to wait for a slow case before it.
    if (!first.trial.fault) std::string().swap(first.trial.answer.trace);
    return {std::move(the_case), std::move(first)};
  }

  void enter(const Result& result) {
    card_.enter(result.the_case, result.finding);
    const Trial& trial = result.finding.trial;
    if (!trial.fault) return;
    if (options_.before_shrinking) options_.before_shrinking(trial);
    card_.fail(result.passed_before
                   ? ConformFailure{result.the_case.name, trial, trial, true}
                   : investigate(candidate_, result.the_case, trial, options_, usual_level_));
  }

  const Candidate& candidate_;
  const ConformOptions& options_;
  const ProgressCallback& progress_;
  Scorecard card_;
  Level usual_level_ = Level::kCalls;
  std::mutex mutex_;
  std::uint64_t done_ = 0;
  std::uint64_t total_ = 0;
};

}  // namespace

ConformResult conform(const Candidate& candidate, const ConformOptions& options,
                      const ProgressCallback& progress) {
  return Examination(candidate, options, progress).run();
}

}  // namespace gossip
