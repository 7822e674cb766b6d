#include <gossipref/arena/match.hpp>
#include <gossipref/arena/protocols/protocols.hpp>
#include <gossipref/experiments/measure.hpp>
#include <gossipref/fast/engine.hpp>
#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/judged_run.hpp>

namespace gossip::experiments {
namespace {

Hosting hosting_of(const Setting& setting) {
  return {static_cast<Round>(setting.max_rounds.value_or(Hosting().max_rounds)), setting.hides_n};
}

arena::Entrant entrant_of(const Setting& setting, const Method& method) {
  const arena::Protocol* ours = arena::protocol_named(setting.protocol);
  return ours != nullptr ? arena::Entrant(*ours) : method.program;
}

Report run_judged(const Scenario& scenario) {
  JudgedRun run(scenario);
  while (run.advance()) {
  }
  return run.report();
}

CostsToInform costs_to_inform(const Report& report) {
  if (!report.rounds_to_inform) return {};
  Costs costs;
  Round rounds = 0;
  for (const StepSummary& step : report.steps) {
    if (rounds >= *report.rounds_to_inform) break;
    rounds += step.rounds;
    accumulate(costs, step.costs);
  }
  return {costs.calls, costs.messages, costs.bits};
}

}  // namespace

Report run_fast(const Scenario& scenario, const Method& method) {
  fast::Engine engine(scenario, {method.threads, method.measure_fan_in});
  std::vector<StepSummary> steps;
  std::vector<Violation> violations;
  for (Round before = 0; !engine.done() && violations.empty(); before += steps.back().rounds) {
    const StepSummary& step = steps.emplace_back(engine.advance());
    violations = judge_rounds(scenario, {step.number, before, step.rounds},
                              static_cast<StepNumber>(steps.size()));
  }
  return make_report(scenario, engine.start(), steps, engine.digest(), violations);
}

std::uint64_t require_runnable(const Setting& setting, const Method& method) {
  const Scenario scenario = scenario_for(setting);
  if (!setting.protocol.empty())
    return arena::require_room(scenario, hosting_of(setting), entrant_of(setting, method));
  validate(scenario);
  if (method.engine == EngineKind::kReference) {
    require_room_for(setting.n, Level::kCalls, "use a smaller n, or --engine fast");
    return setting.n * kJudgedBytesPerNode;
  }
  const std::uint64_t bytes =
      fast::memory_needed(scenario, {method.threads, method.measure_fan_in});
  require_memory(bytes, "n = " + spell_size(setting.n), "use a smaller n");
  return bytes;
}

Row measure(const Setting& setting, Seed seed, const Method& method, std::string* faults) {
  const Scenario scenario = scenario_for(setting, seed);
  if (!setting.protocol.empty()) {
    const arena::Outcome outcome =
        arena::Match(scenario, hosting_of(setting), entrant_of(setting, method)).finish();
    if (faults != nullptr) *faults = describe_faults(outcome);
    Row row = row_of(setting, seed, EngineKind::kArena, outcome.report);
    row.is_cut = outcome.report.is_cut;
    row.locality = name_in(arena::kLocalityNames, outcome.remarks.locality);
    return row;
  }
  const bool is_fast = method.engine == EngineKind::kFast;
  return row_of(setting, seed, method.engine,
                is_fast ? run_fast(scenario, method) : run_judged(scenario));
}

Row row_of(const Setting& setting, Seed seed, EngineKind engine, const Report& report) {
  Row row{.setting = setting,
          .seed = seed,
          .engine = engine,
          .verdict = report.verdict(),
          .rounds = report.rounds,
          .rounds_to_inform = report.rounds_to_inform,
          .costs = report.costs,
          .to_inform = costs_to_inform(report),
          .census = report.census,
          .digest = words(report.digest)};
  if (!report.violations.empty()) row.violation = name_of(report.violations.front().invariant);
  return row;
}

}  // namespace gossip::experiments
