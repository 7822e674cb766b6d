#include <gossipref/arena/node_run.hpp>
#include <gossipref/fast/engine.hpp>
#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/steps/implied_calls.hpp>
#include <gossipref/runs/engines.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/judged_run.hpp>
#include <gossipref/traces/judging.hpp>
#include <gossipref/traces/wire_ids.hpp>

namespace gossip {
namespace {

// The fast engine as a run that can be traced, replayed and reported like any other.
class FastRun final : public LiveRun {
 public:
  FastRun(const Scenario& scenario, const Method& method)
      : scenario_(scenario),
        level_(method.level),
        engine_(scenario, {method.threads, method.measure_fan_in}) {
    if (level_ == Level::kStates) record_.states = engine_.states();
  }

  [[nodiscard]] const Scenario& scenario() const override { return scenario_; }
  [[nodiscard]] Level level() const override { return level_; }
  [[nodiscard]] Level checked() const override { return Level::kSteps; }
  [[nodiscard]] const StepRecord& record() const override { return record_; }

  bool advance() override {
    if (engine_.done() || !violations_.empty()) return false;
    const StepSummary& summary = summaries_.emplace_back(engine_.advance());
    record_ = {summary.number, record_.rounds_before + record_.rounds, summary.rounds};
    if (level_ == Level::kStates) record_.states = engine_.states();
    violations_ = judge_rounds(scenario_, record_, static_cast<StepNumber>(summaries_.size()));
    return true;
  }

  [[nodiscard]] Figures figures() const override {
    return figures_of(
        summaries_.empty() ? StepSummary{.census = engine_.start()} : summaries_.back(),
        engine_.digest());
  }

  [[nodiscard]] Report report() const override {
    Report report =
        make_report(scenario_, engine_.start(), summaries_, engine_.digest(), violations_);
    name_left_out(
        scenario_, [&](NodeId node) { return engine_.state_of(node); }, report);
    return report;
  }

 private:
  Scenario scenario_;
  Level level_;
  fast::Engine engine_;
  StepRecord record_;
  std::vector<StepSummary> summaries_;
  std::vector<Violation> violations_;
};

arena::Program program_for(const RunRequest& request, const Method& method) {
  if (request.played) return *request.played;
  const Protocol protocol = request.node_program();
  if (const auto* users = method.users_class ? &*method.users_class : protocol.users_class()) {
    arena::UsersClass chosen = *users;
    if (!method.program.is_replayed) chosen.untouched.reset();
    return chosen;
  }
  const arena::BuiltInProgram* ours = protocol.built_in();
  return ours != nullptr ? arena::Program(*ours) : method.program;
}

}  // namespace

std::uint64_t require_runnable(const RunRequest& request, const Method& method) {
  const auto& [scenario, hosting, played, is_labelled] = request;
  if (hosting)
    return arena::require_room(scenario, *hosting, program_for(request, method), method.level);
  validate(scenario);
  if (method.engine == EngineKind::kReference) {
    require_room_for(scenario.n, Level::kCalls, "use a smaller n, or --engine fast");
    return scenario.n * kJudgedBytesPerNode;
  }
  require_room_for(scenario.n, method.level, "use --level steps");
  const std::uint64_t bytes =
      fast::memory_needed(scenario, {method.threads, method.measure_fan_in});
  require_memory(bytes, "n = " + spell_size(scenario.n), "use a smaller n");
  return bytes;
}

std::unique_ptr<LiveRun> start_run(const RunRequest& request, const Method& method) {
  const auto& [scenario, hosting, played, is_labelled] = request;
  if (hosting) {
    return std::make_unique<arena::NodeRun>(
        scenario, *hosting, program_for(request, method),
        arena::RunOptions{method.level, method.threads, method.is_traced});
  }
  if (method.engine == EngineKind::kFast) return std::make_unique<FastRun>(scenario, method);
  return std::make_unique<JudgedRun>(scenario, reference_engine,
                                     method.is_checked ? Level::kCalls : Level::kSteps);
}

Outcome make_run(const RunRequest& request, const Method& method,
                 const std::function<void(LiveRun&)>& watch) {
  const std::unique_ptr<LiveRun> run = start_run(request, method);
  if (watch) watch(*run);
  while (run->advance()) {
  }
  Outcome outcome{method.engine, run->report(), {rulebook_of(*run), run->checked()}};
  if (const auto* nodes = dynamic_cast<const arena::NodeRun*>(run.get())) {
    outcome.engine = EngineKind::kArena;
    outcome.remarks = nodes->remarks();
    outcome.wire_ids = wire_ids_of(nodes_named_by(outcome.report), run->wire_ids());
    outcome.checks.has_faults = has_faults(*run);
    outcome.checks.has_properties = outcome.remarks.has_properties;
    outcome.checks.locality = outcome.remarks.locality;
  }
  return outcome;
}

void locate_overload(const RunRequest& request, const Method& method, Report& report) try {
  const std::optional<MissPlace>& place = report.miss_place;
  if (request.hosting || !place || !place->overloaded_step || place->node != kNobody) return;
  require_room_for(request.scenario.n, Level::kStates, "");
  fast::Engine engine(request.scenario, {method.threads});
  for (StepNumber step = 1; step < *place->overloaded_step; ++step) engine.advance();
  const States before = engine.states();
  const StepSummary done = engine.advance();
  const StepRecord record{done.number, place->first_round - 1, done.rounds, {}, engine.states()};
  name_overloaded(hotspot_of(request.scenario, before, record), report);
} catch (const std::exception& error) {
  if (!is_shortage(error)) throw;
}

void add_likely_cause(const RunRequest& request, const Method& method, Outcome& outcome) {
  if (!request.hosting) return;
  const arena::Program program = program_for(request, method);
  if (const auto* external = std::get_if<arena::ExternalProgram>(&program)) {
    outcome.likely_cause =
        arena::likely_cause_of(outcome.report, outcome.remarks, *request.hosting, *external);
  }
}

}  // namespace gossip
