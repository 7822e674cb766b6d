#include <fmt/format.h>

#include <algorithm>
#include <gossipref/properties/conformance/finding.hpp>
#include <gossipref/properties/conformance/weight.hpp>
#include <gossipref/runs/engines.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/check.hpp>
#include <gossipref/traces/compare.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/judging.hpp>
#include <gossipref/traces/scenario_file.hpp>
#include <gossipref/traces/trace_reader.hpp>

namespace gossip {
namespace {

// A pass of its own, since only a trace that keeps every invariant can be weighed.
void weigh_luck(Finding& finding) {
  const auto trace = read_trace(TextInput::from_bytes("its output", finding.trial.answer.trace));
  const Scenario& scenario = trace->scenario();
  CoinTally& counts = finding.trial.coins;
  for (States before = trace->record().states; trace->advance(); before = trace->record().states) {
    const StepRecord& record = trace->record();
    finding.luck.observe(scenario, before, record, trace->level());
    if (scenario.heads.contains(record.number)) continue;
    for (const Flip& flip : flips_in(scenario, before, record)) {
      const Fraction probability = *probability_of(scenario.steps[record.number - 1].step);
      const double chance =
          static_cast<double>(probability.numerator) / static_cast<double>(probability.denominator);
      counts = {counts.wins + (flip.won ? 1 : 0), counts.mean + chance,
                counts.variance + chance * (1 - chance)};
    }
  }
}

std::optional<Fault> fault_in_header(const Trace& trace, const Case& the_case, Mode mode) {
  if (rulebook_of(trace) != Rulebook::kSteps)
    return Fault{"scenario", "its trace is of node programs, and not of the scenario's steps\n"};
  if (const auto difference = compare_scenarios(trace.scenario(), the_case.scenario)) {
    return Fault{"scenario", "it answered for another scenario than it was given:\n" +
                                 describe(*difference, {"answered", "given"})};
  }
  const Level needed = mode == Mode::kExact ? Level::kStates : Level::kCalls;
  if (trace.level() >= needed || accepts_steps(the_case.scenario, mode)) return std::nullopt;
  return Fault{"level",
               fmt::format("its trace has the level '{}', but the mode '{}' needs '{}'\n",
                           name_of(trace.level()), name_in(kModeNames, mode), name_of(needed))};
}

std::optional<Fault> fault_in_trace(Finding& finding, const Case& the_case, Mode mode) {
  Trial& trial = finding.trial;
  const auto trace = read_trace(TextInput::from_bytes(trial.answer.trace_name, trial.answer.trace),
                                the_case.scenario.n);
  trial.level = trace->level();
  if (const auto& names = trace->supported_steps())
    trial.declared_steps.emplace(names->begin(), names->end());
  if (auto fault = fault_in_header(*trace, the_case, mode)) return fault;

  std::unique_ptr<Run> expected;
  std::optional<Comparison> comparison;
  if (mode == Mode::kExact) {
    if (the_case.expected)
      expected = read_trace(TextInput::from_bytes("the vector", *the_case.expected));
    if (!expected) expected = expected_run(the_case.scenario, trace->level());
    comparison.emplace(*trace, *expected);
  }
  const CheckResult checked = check_trace(*trace, [&] {
    if (comparison) comparison->follow_step();
  });
  if (comparison && !checked.damage) comparison->follow_to_end();
  trial.missed = checked.verdict() == Verdict::kMiss;
  finding.reach = reach_of(the_case.scenario, checked.report);
  finding.gave_fan_in = checked.damage || trace->footer().totals.costs.max_fan_in;

  const std::optional<Difference> difference = comparison ? comparison->difference() : std::nullopt;
  const std::string cause = describe_faults(checked) +
                            (difference ? describe(*difference, {"candidate", "reference"}) : "");
  if (!checked.report.violations.empty())
    return Fault{std::string(name_of(checked.report.violations.front().invariant)), cause};
  if (cause.empty()) return std::nullopt;
  return Fault{checked.contradiction ? "contradiction" : "difference", cause};
}

std::optional<Fault> fault_in_output(Finding& finding, const Case& the_case, Mode mode) {
  const std::string& output = finding.trial.answer.trace;
  if (trim(output).empty())
    return Fault{"nothing", "it printed nothing, where a trace belongs on standard output\n"};
  if (output == write_scenario(the_case.scenario))
    return Fault{"echo", "it printed the scenario back, and no trace\n"};
  try {
    return fault_in_trace(finding, the_case, mode);
  } catch (const InputError& error) {
    if (is_shortage(error)) throw;
    const std::string cause = error.what();
    const bool is_log = dynamic_cast<const StrayText*>(&error) != nullptr ||
                        cause.find("'record' is missing") != std::string::npos;
    if (!is_log) return Fault{"unreadable", cause + "\n"};
    return Fault{
        "log",
        cause + "\nstandard output is for the trace alone: send log lines to standard error\n"};
  }
}

}  // namespace

bool has_own_luck(const Scenario& scenario) {
  return std::any_of(scenario.steps.begin(), scenario.steps.end(), [](const PlannedStep& planned) {
    return flips_uncertain_coins(planned.step) || makes_picks(planned.step);
  });
}

Scenario as_asked(Scenario scenario, Mode mode) {
  if (mode == Mode::kRules) {
    scenario.heads.clear();
    scenario.prefers.clear();
  }
  return scenario;
}

bool accepts_steps(const Scenario& scenario, Mode mode) {
  return mode == Mode::kExact && Weight(scenario).is_large();
}

std::unique_ptr<Run> expected_run(const Scenario& scenario, Level level) {
  const bool is_fast = level < Level::kCalls && Weight(scenario).is_large();
  const RunRequest request{scenario};
  const Method method{.engine = is_fast ? EngineKind::kFast : EngineKind::kReference,
                      .measure_fan_in = true,
                      .threads = 0,
                      .is_checked = false,
                      .level = level};
  require_runnable(request, method);
  return start_run(request, method);
}

Finding judge_answer(Answer given, const Case& the_case, Mode mode) {
  Finding finding{{the_case.scenario, std::move(given)}};
  Trial& trial = finding.trial;
  const Answer& answer = trial.answer;
  trial.fault = answer.misconduct
                    ? Fault{answer.broken_rule.empty() ? "misconduct" : answer.broken_rule,
                            *answer.misconduct + "\n"}
                    : fault_in_output(finding, the_case, mode);
  // gossipref itself exits with 3 on a miss, which is no fault.
  constexpr int kMissed = 3;
  if (answer.exit_code != 0 && (trial.fault || answer.exit_code != kMissed || !trial.missed)) {
    if (!trial.fault) trial.fault = Fault{"exit", "its trace is good, but "};
    trial.fault->cause += fmt::format("it exited with code {}\n", answer.exit_code);
  }
  if (!answer.read_its_input) {
    if (!trial.fault) trial.fault = Fault{"unread", ""};
    trial.fault->cause += "it never read the scenario from its standard input\n";
  }
  if (mode == Mode::kRules && !trial.fault && has_own_luck(the_case.scenario)) weigh_luck(finding);
  return finding;
}

Trial run_trial(const Candidate& candidate, const Case& the_case, Mode mode) {
  const Terms terms{accepts_steps(the_case.scenario, mode)};
  return judge_answer(ask(candidate, the_case.scenario, terms), the_case, mode).trial;
}

}  // namespace gossip
