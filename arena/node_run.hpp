// One run of node programs, under the rules of the model alone.
#pragma once

#include <gossipref/arena/transport.hpp>
#include <gossipref/invariants/judge.hpp>

namespace gossip::arena {

// An upper estimate of our side's memory. Throws InputError if even one such run cannot be made.
std::uint64_t require_room(const Scenario& scenario, const Hosting& hosting,
                           const Program& program);

// The scenario has no steps, and the goal that all are informed. Ends when all nodes are done, at
// the last round allowed, at the first violation, or when crashes are over and have left nobody
// with the rumor.
class NodeRun final : public LiveRun {
 public:
  // Needs require_room() to have passed.
  NodeRun(const Scenario& scenario, const Hosting& hosting, const Program& program);
  // The transport must be one for this scenario.
  NodeRun(Scenario scenario, const Hosting& hosting, std::unique_ptr<Transport> transport);
  NodeRun(const NodeRun&) = delete;
  NodeRun& operator=(const NodeRun&) = delete;
  ~NodeRun() override = default;

  [[nodiscard]] const Scenario& scenario() const override { return scenario_; }
  [[nodiscard]] std::optional<Hosting> hosting() const override { return hosting_; }
  [[nodiscard]] Level level() const override { return Level::kCalls; }
  [[nodiscard]] Level checked() const override { return Level::kCalls; }
  bool advance() override;
  [[nodiscard]] const StepRecord& record() const override { return record_; }
  [[nodiscard]] std::span<const Call> lost_calls() const override { return board_.lost_calls(); }
  [[nodiscard]] const NodeNotes& notes() const override { return notes_; }
  [[nodiscard]] std::span<const std::uint64_t> wire_ids() const override {
    return transport_->wire_ids();
  }
  [[nodiscard]] Figures figures() const override;
  [[nodiscard]] Report report() const override;

  // Once advance() has returned false.
  [[nodiscard]] const Remarks& remarks() const { return remarks_; }

 private:
  void ask_nodes();
  bool has_next_round();
  void play_round();
  [[nodiscard]] std::optional<Violation> first_false_say() const;

  Scenario scenario_;
  Hosting hosting_;
  Judge judge_;
  StepRecord record_;
  Switchboard board_;
  std::unique_ptr<Transport> transport_;
  NodeNotes notes_;
  std::vector<Violation> violations_;
  bool has_ended_ = false;
  bool is_slow_to_repeat_ = false;
  bool is_cut_ = false;
  std::uint64_t lost_calls_ = 0;
  Remarks remarks_;
};

}  // namespace gossip::arena
