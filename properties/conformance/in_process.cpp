#include <fmt/format.h>

#include <gossipref/properties/conformance/candidate.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/trace_writer.hpp>

namespace gossip {
namespace {

Candidate traced_at(Level level, Engine engine) {
  return [level, engine = std::move(engine)](const Scenario& scenario,
                                             std::size_t /*most_bytes*/) -> Answer {
    try {
      JudgedRun run(scenario, engine, Level::kSteps);
      return {.trace = trace_text(run, level), .has_own_costs = level == Level::kCalls};
    } catch (const std::exception& error) {
      if (is_shortage(error)) throw;
      return {.misconduct = "it threw an exception: " + printable(error.what())};
    }
  };
}

}  // namespace

Candidate engine_candidate(Engine engine) { return traced_at(Level::kCalls, std::move(engine)); }

// A trace must give costs, which such a function does not have, so the reference's stand in.
Candidate states_candidate(std::function<std::vector<States>(const Scenario&)> states_after_steps) {
  return traced_at(
      Level::kStates,
      [function = std::move(states_after_steps)](const Scenario& scenario) -> Stepper {
        std::vector<States> states = function(scenario);
        if (states.size() != scenario.steps.size()) {
          throw std::length_error(fmt::format("states were given for {} of {}", states.size(),
                                              counted(scenario.steps.size(), "step")));
        }
        return [states = std::move(states), costs = reference_engine(scenario),
                record = StepRecord()]() mutable -> const StepRecord& {
          record = costs();
          record.states = std::move(states[record.number - 1]);
          return record;
        };
      });
}

}  // namespace gossip
