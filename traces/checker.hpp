// What the checks of the two kinds of trace have in common. Private to this folder.
#pragma once

#include <gossipref/reference/input_error.hpp>
#include <gossipref/traces/check.hpp>

namespace gossip {

// What no run can report, for the levels at which the figures cannot be worked out again. Null if
// there is nothing.
const char* impossibility_in(const Figures& figures, const Census& before);

// Where the current step shows the violation.
std::string place_of(const Run& run, const Violation& violation);

// Takes the run to its end, and the checker to its first fault.
template <typename Checker>
CheckResult check_with(Checker&& checker, Run& run, const std::function<void()>& on_step) {
  try {
    while (run.advance()) {
      if (!checker.has_fault()) checker.check_step();
      if (on_step) on_step();
    }
  } catch (const InputError& error) {
    if (!checker.has_fault()) throw;
    return checker.finish(error.what());
  }
  if (!checker.has_fault()) checker.check_footer();
  return checker.finish(std::nullopt);
}

CheckResult check_hosted_trace(Run& run, const std::function<void()>& on_step);

// The invariants that checking this run applies.
std::vector<Invariant> checks_of(const Run& run);

}  // namespace gossip
