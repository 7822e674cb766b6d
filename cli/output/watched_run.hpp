// A progress bar for work that reads a run and has no callback of its own.
#pragma once

#include <gossipref/support/progress.hpp>
#include <gossipref/traces/run.hpp>

namespace gossip::cli {

class WatchedRun final : public Run {
 public:
  WatchedRun(Run& run, ProgressBar& bar) : run_(&run), progress_(bar.counting("step")) {}

  [[nodiscard]] const Scenario& scenario() const override { return run_->scenario(); }
  [[nodiscard]] Level level() const override { return run_->level(); }
  bool advance() override {
    progress_(record().number, most_steps(*this));
    return run_->advance();
  }
  [[nodiscard]] const StepRecord& record() const override { return run_->record(); }
  [[nodiscard]] Figures figures() const override { return run_->figures(); }
  [[nodiscard]] Footer footer() const override { return run_->footer(); }
  [[nodiscard]] std::string place(NodeId node, std::optional<Round> round) const override {
    return run_->place(node, round);
  }
  [[nodiscard]] std::optional<Hosting> hosting() const override { return run_->hosting(); }
  [[nodiscard]] std::span<const Call> lost_calls() const override { return run_->lost_calls(); }

 private:
  Run* run_;
  ProgressCallback progress_;
};

}  // namespace gossip::cli
