#include <fmt/format.h>

#include <gossipref/reference/simulation.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/judged_run.hpp>
#include <gossipref/traces/judging.hpp>
#include <memory>

namespace gossip {
namespace {

Scenario runnable(Scenario scenario) {
  validate(scenario);
  require_room_for(scenario.n, Level::kCalls, "use a smaller n, or --engine fast");
  return scenario;
}

}  // namespace

void require_room_for(std::uint64_t n, Level level, std::string_view remedy) {
  if (level == Level::kSteps) return;
  const std::uint64_t bytes = n * (level == Level::kCalls ? kJudgedBytesPerNode : 140);
  const std::string work = fmt::format("n = {} with its {}", spell_size(n), name_of(level));
  if (n > kMaxTracedNodes) {
    throw Shortage(
        fmt::format("{} is over the limit of {} nodes, and would need about {} of memory; {}", work,
                    spell_size(kMaxTracedNodes), spell_bytes(bytes), remedy));
  }
  require_memory(bytes, work, remedy);
}

Stepper reference_engine(const Scenario& scenario) {
  return [simulation = std::make_shared<Simulation>(scenario)]() -> const StepRecord& {
    return simulation->advance();
  };
}

JudgedRun::JudgedRun(Scenario scenario, const Engine& engine, Level checked)
    : scenario_(runnable(std::move(scenario))),
      checked_(checked),
      judge_(scenario_, checked),
      stepper_(engine(scenario_)),
      start_{.states = judge_.states()} {}

bool JudgedRun::advance() {
  const std::size_t done = judge_.summaries().size();
  if (!judge_.violations().empty() || done == scenario_.steps.size()) return false;
  record_ = &stepper_();
  judge_.observe(*record_);
  return judge_.summaries().size() > done;
}

Figures JudgedRun::figures() const { return figures_of(judge_); }

}  // namespace gossip
