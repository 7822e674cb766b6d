#include <gossipref/invariants/checks.hpp>
#include <gossipref/runs/fast_run.hpp>

namespace gossip {
namespace {

class FastRun final : public LiveRun {
 public:
  FastRun(const Scenario& scenario, fast::Options options, Level level)
      : scenario_(scenario), level_(level), engine_(scenario, options) {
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
    return make_report(scenario_, engine_.start(), summaries_, engine_.digest(), violations_);
  }

 private:
  Scenario scenario_;
  Level level_;
  fast::Engine engine_;
  StepRecord record_;
  std::vector<StepSummary> summaries_;
  std::vector<Violation> violations_;
};

}  // namespace

std::unique_ptr<LiveRun> start_fast_run(const Scenario& scenario, fast::Options options,
                                        Level level) {
  return std::make_unique<FastRun>(scenario, options, level);
}

}  // namespace gossip
