// Judges an implementation: it either passes, or gets a small counterexample.
#pragma once

#include <gossipref/invariants/caveats.hpp>
#include <gossipref/properties/conformance/cases.hpp>
#include <gossipref/properties/conformance/reach.hpp>
#include <gossipref/support/progress.hpp>

namespace gossip {

struct ConformOptions {
  Mode mode = Mode::kExact;
  std::uint64_t cases = kDefaultCases;
  Seed seed{1};
  // The steps to test. By default the paper's, and whichever others the candidate declares.
  std::optional<StepSet> steps{};
  // These cases, in place of generated ones.
  std::optional<std::vector<Case>> given{};
  // Whether the given cases must between them use every step that is to be tested.
  bool must_cover_steps = false;
  std::chrono::seconds time_to_shrink{30};
  // No case is larger, and some of just this size come on top of `cases`. At least 2.
  std::optional<std::uint64_t> max_n{};
  std::uint64_t repeat = 1;  // How often each case is put.
  // How many cases run side by side. Above 1, a candidate in this process must be thread-safe.
  std::size_t jobs = 1;
  // Leaves out the large cases that test only a candidate's own network.
  bool is_for_nodes = false;
  // Is handed the failing case as soon as it is known, since shrinking it takes long.
  std::function<void(const Trial&)> before_shrinking{};
};

enum class Shrinking { kNotTried, kFinished, kOutOfTime };

struct ConformFailure {
  std::string case_name;
  Trial first;
  Trial smallest;
  bool is_flaky = false;  // It passed the same case at another time.
  Shrinking shrinking = Shrinking::kNotTried;
};

struct ConformResult {
  Mode mode = Mode::kExact;
  std::vector<std::string> cases_run{};  // Their names; a failing one is the last.
  Level level = Level::kCalls;           // The lowest that it gave, `cases_by_digest` aside.
  StepSet tested{};
  StepSet left_out{};   // Wanted, but not supported. Never a pass.
  StepSet unreached{};  // Supported, but there were too few cases to reach them.
  std::uint64_t fair_runs = 0;
  std::uint64_t fair_misses = 0;
  std::optional<ConformFailure> failure{};
  // A fault of all cases together: too many misses, or biased coins or picks.
  std::optional<std::string> statistics{};
  Reach reach{};
  Caveats caveats{};
  std::uint64_t repeat = 1;
  std::uint64_t cases_by_digest = 0;  // Large ones that it answered at the level `steps`.
  std::vector<std::string>
      too_large{};  // The cases that were not put, for the level that it gives.
  std::optional<std::uint64_t>
      unreached_n{};  // `max_n`, if no step ran at that size. Never a pass.
  // For each of `cases_run`, the wall time since the one before it was judged.
  std::vector<double> seconds{};

  [[nodiscard]] bool passed() const {
    return !cases_run.empty() && !failure && !statistics && left_out.empty() && !unreached_n;
  }
};

// Stops at the first failing case, and shrinks it. Writes no file.
ConformResult conform(const Candidate& candidate, const ConformOptions& options = {},
                      const ProgressCallback& progress = no_progress);

// The fault, if any, and the verdict. `evidence` goes between them.
std::string describe(const ConformResult& result, std::string_view evidence = {});
std::string junit_report(const ConformResult& result);
// `saved` and `repeat` are the folder of the evidence and the command that repeats it, if any.
std::string json_report(const ConformResult& result, std::string_view saved = {},
                        std::string_view repeat = {});

// Saves the scenario and both traces in a new folder within `folder`, and returns its path.
std::string save_evidence(const ConformFailure& failure, const std::string& folder = ".");

}  // namespace gossip
