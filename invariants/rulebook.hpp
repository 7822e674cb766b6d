// What a run is held to. All that a judge does differently for a plan and for node programs is
// decided here, or by whether a step is planned.
#pragma once

#include <functional>
#include <gossipref/invariants/report.hpp>
#include <gossipref/invariants/summary.hpp>

namespace gossip {

enum class Rulebook {
  kSteps,  // Each record is the scenario's next step, and every invariant binds.
  kModel,  // The scenario has no steps. Each record is one round, bound by section 2 alone.
};

// Null for a round of node programs, and for the start, which is step 0.
const PlannedStep* planned_step(const Scenario& scenario, StepNumber number);
inline Round rounds_of(const PlannedStep* planned) {
  return planned != nullptr ? rounds_of(planned->step) : 1;
}

// Those that a record of that level can break, in the order of Invariant.
std::vector<Invariant> invariants_of(Rulebook rulebook, Level level, bool has_faults = false);

// make_report() or report_on_rounds().
Report report_by(Rulebook rulebook, const Scenario& scenario, const Census& start,
                 std::vector<StepSummary> steps, Digest digest, std::vector<Violation> violations);

// Fills in who a miss left out, from the last states.
void name_left_out(const Scenario& scenario, const std::function<State(NodeId)>& state_of,
                   Report& report);
// Fills in where a miss by fan-in was, from the hotspot of the whole run.
void name_overloaded(const Hotspot& most, Report& report);

// A node program's state is its own business, but for whether it is up and has the rumor.
std::string words(Rulebook rulebook, const State& state);
// "step" or "round".
std::string unit_of(Rulebook rulebook);

}  // namespace gossip
