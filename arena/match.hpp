// One run of node programs, under the rules of the model alone.
#pragma once

#include <gossipref/arena/host.hpp>
#include <gossipref/arena/outcome.hpp>
#include <gossipref/invariants/model/round_judge.hpp>

namespace gossip::arena {

// An upper estimate of our side's memory. Throws InputError if even one such run cannot be made.
std::uint64_t require_room(const Scenario& scenario, const Hosting& hosting,
                           const Entrant& entrant);

// The scenario has no steps, and the goal that all are informed. Ends when all nodes are done, at
// the last round allowed, or at the first violation.
class Match final : public LiveRun {
 public:
  // Throws InputError.
  Match(const Scenario& scenario, const Hosting& hosting, const Entrant& entrant);
  // The host must be one for this scenario.
  Match(Scenario scenario, const Hosting& hosting, std::unique_ptr<Host> host);
  Match(const Match&) = delete;
  Match& operator=(const Match&) = delete;
  ~Match() override = default;

  [[nodiscard]] const Scenario& scenario() const override { return scenario_; }
  [[nodiscard]] std::optional<Hosting> hosting() const override { return hosting_; }
  [[nodiscard]] Level level() const override { return Level::kCalls; }
  [[nodiscard]] Level checked() const override { return Level::kCalls; }
  bool advance() override;
  [[nodiscard]] const StepRecord& record() const override { return record_; }
  [[nodiscard]] Figures figures() const override;
  [[nodiscard]] Report report() const override;

  [[nodiscard]] const Census& census() const { return judge_.summary().census; }

  // Plays whatever rounds are left.
  Outcome finish();

 private:
  bool has_next_round();
  void play_round();
  [[nodiscard]] std::optional<Violation> first_false_say() const;

  Scenario scenario_;
  Hosting hosting_;
  StepRecord record_;
  RoundJudge judge_;
  Census start_;
  Switchboard board_;
  std::unique_ptr<Host> host_;  // Null once the run has ended.
  std::vector<StepSummary> rounds_;
  std::vector<Violation> violations_;
  bool is_cut_ = false;
  Remarks remarks_;
};

}  // namespace gossip::arena
