#include <fmt/format.h>

#include <gossipref/properties/conformance/candidate.hpp>
#include <gossipref/properties/conformance/question.hpp>
#include <gossipref/properties/conformance/weight.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/dialogue.hpp>
#include <gossipref/traces/scenario_file.hpp>
#include <gossipref/traces/trace_writer.hpp>

namespace gossip {
namespace {

std::vector<std::string> environment_for(const Terms& terms) {
  const std::string assignment = std::string(kLevelVariable) + "=";
  std::vector<std::string> environment = own_environment();
  std::erase_if(environment,
                [&](const std::string& entry) { return entry.starts_with(assignment); });
  if (terms.invites_steps) environment.push_back(assignment + std::string(name_of(Level::kSteps)));
  return environment;
}

Answer answer_of(Dialogue& dialogue, std::string input, const Dialogue::Limits& limits) {
  const Dialogue::End end = dialogue.hear_out(std::move(input), limits);
  const std::optional<ChildProcess::Ending>& ending = dialogue.ending();
  return {.trace = std::move(dialogue.output),
          .errors = dialogue.take_errors(),
          .exit_code = ending && !ending->by_signal ? ending->number : 0,
          .read_its_input = dialogue.has_read_anything(),
          .misconduct = dialogue.misconduct(end, limits),
          .is_slow_to_repeat = end != Dialogue::End::kExited};
}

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

Candidate command_candidate(std::vector<std::string> command, std::chrono::milliseconds timeout) {
  return ProgramCandidate{[command = std::move(command), timeout](const Scenario& scenario,
                                                                  std::size_t most_bytes,
                                                                  const Terms& terms) {
    using Seconds = Dialogue::Seconds;
    // Well within what the clock can count.
    constexpr Seconds kLongest{1e9};
    Seconds allowed =
        std::min<Seconds>(kLongest, timeout * terms.slowdown * Weight(scenario).time_factor());
    std::string input = write_scenario(scenario);
    Dialogue dialogue(command, environment_for(terms));
    if (terms.deadline)
      allowed = std::min<Seconds>(allowed, *terms.deadline - std::chrono::steady_clock::now());
    return answer_of(dialogue, std::move(input), {allowed, most_bytes});
  }};
}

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

Answer ask(const Candidate& candidate, const Scenario& scenario, const Terms& terms) {
  const std::size_t most_bytes = Weight(scenario).most_bytes();
  const auto* program = candidate.target<ProgramCandidate>();
  return program != nullptr ? program->answer(scenario, most_bytes, terms)
                            : candidate(scenario, most_bytes);
}

}  // namespace gossip
