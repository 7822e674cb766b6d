// What the checks of the two kinds of trace have in common. Private to this folder.
#pragma once

#include <gossipref/traces/check.hpp>

namespace gossip {

class Checker {
 public:
  explicit Checker(Run& run)
      : run_(run), start_(run.figures().census), digest_(run.figures().digest) {}
  virtual ~Checker() = default;

  // Takes the run to its end, and the checks to their first fault.
  CheckResult check(const std::function<void()>& on_step);

 protected:
  virtual void check_step() = 0;
  virtual void check_footer() = 0;
  // Completes `result_`.
  virtual void conclude() = 0;

  [[nodiscard]] bool has_fault() const { return !violations_.empty() || result_.contradiction; }
  [[nodiscard]] Census last_census() const {
    return summaries_.empty() ? start_ : summaries_.back().census;
  }
  void contradict(const std::string& cause) {
    result_.contradiction = run_.place(kNobody, {}) + ": " + cause;
  }

  Run& run_;
  Census start_;
  Digest digest_;
  std::vector<StepSummary> summaries_;
  std::vector<Violation> violations_;
  CheckResult result_;
};

// What no run can report, for the levels at which the figures cannot be worked out again. Null if
// there is nothing.
const char* impossibility_in(const Figures& figures, const Census& before);

// Where the current step shows the violation.
std::string place_of(const Run& run, const Violation& violation);

CheckResult check_hosted_trace(Run& run, const std::function<void()>& on_step);

// The invariants that checking this run applies.
std::vector<Invariant> checks_of(const Run& run);

}  // namespace gossip
