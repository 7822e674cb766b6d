// Another run, for a class that adds something to it.
#pragma once

#include <gossipref/traces/run.hpp>

namespace gossip {

class ForwardingRun : public Run {
 public:
  explicit ForwardingRun(Run& run) : run_(&run) {}

  [[nodiscard]] const Scenario& scenario() const override { return run_->scenario(); }
  [[nodiscard]] Level level() const override { return run_->level(); }
  bool advance() override { return run_->advance(); }
  [[nodiscard]] const StepRecord& record() const override { return run_->record(); }
  [[nodiscard]] Figures figures() const override { return run_->figures(); }
  [[nodiscard]] Footer footer() const override { return run_->footer(); }
  [[nodiscard]] std::string place(NodeId node, std::optional<Round> round) const override {
    return run_->place(node, round);
  }
  [[nodiscard]] std::optional<Hosting> hosting() const override { return run_->hosting(); }
  [[nodiscard]] std::span<const Call> lost_calls() const override { return run_->lost_calls(); }
  [[nodiscard]] const NodeNotes& notes() const override { return run_->notes(); }
  [[nodiscard]] std::span<const std::uint64_t> wire_ids() const override {
    return run_->wire_ids();
  }
  [[nodiscard]] std::span<const PlannedStep> played_steps() const override {
    return run_->played_steps();
  }

 private:
  Run* run_;
};

}  // namespace gossip
