#include <gossipref/arena/node_run.hpp>
#include <gossipref/runs/engines.hpp>
#include <gossipref/runs/fast_run.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/judged_run.hpp>
#include <gossipref/traces/judging.hpp>

namespace gossip {
namespace {

EngineKind engine_for(const RunRequest& request, const Method& method) {
  return request.hosting ? EngineKind::kArena : method.engine;
}

arena::Program program_for(const Scenario& scenario, const Method& method) {
  const arena::BuiltInProgram* ours = Protocol(scenario.algorithm).built_in();
  return ours != nullptr ? arena::Program(*ours) : method.program;
}

}  // namespace

std::uint64_t require_runnable(const RunRequest& request, const Method& method) {
  const auto& [scenario, hosting] = request;
  if (hosting) return arena::require_room(scenario, *hosting, program_for(scenario, method));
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
  const auto& [scenario, hosting] = request;
  if (hosting)
    return std::make_unique<arena::NodeRun>(scenario, *hosting, program_for(scenario, method));
  if (method.engine == EngineKind::kFast)
    return start_fast_run(scenario, {method.threads, method.measure_fan_in}, method.level);
  return std::make_unique<JudgedRun>(scenario, reference_engine,
                                     method.is_checked ? Level::kCalls : Level::kSteps);
}

Outcome make_run(const RunRequest& request, const Method& method,
                 const std::function<void(LiveRun&)>& watch) {
  const std::unique_ptr<LiveRun> run = start_run(request, method);
  if (watch) watch(*run);
  while (run->advance()) {
  }
  Outcome outcome{engine_for(request, method), run->report(), {rulebook_of(*run), run->checked()}};
  if (const auto* nodes = dynamic_cast<const arena::NodeRun*>(run.get())) {
    outcome.remarks = nodes->remarks();
    outcome.checks.locality = outcome.remarks.locality;
  }
  return outcome;
}

}  // namespace gossip
