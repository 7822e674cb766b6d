// The reference's own rules, played by one node a round at a time.
#pragma once

#include <gossipref/arena/node.hpp>

namespace gossip::arena {

class StepPlayer {
 public:
  explicit StepPlayer(const Start& start, const State& state = {});

  // Each returns the action for the step's next round, or nothing once the step has ended. The step
  // must not make two-way calls.
  std::optional<Action> begin(const Step& step);
  std::optional<Action> hear(const Step& step, const Heard& heard);
  void rename(const Renaming& renamed);

  [[nodiscard]] const Node& node() const { return node_; }

 private:
  class OneNode;
  std::optional<Action> play(const Step& step, const Heard* heard);

  Node node_;
  Seed seed_;
  StepNumber steps_begun_ = 0;
  Round rounds_of_step_ = 0;  // Those that it has heard.
};

// Plays a list of steps, which must outlive it.
class PlanPlayer {
 public:
  explicit PlanPlayer(const Start& start) : player_(start) {}

  // As StepPlayer's, for the whole list.
  std::optional<Action> begin(std::span<const PlannedStep> steps);
  std::optional<Action> hear(const Heard& heard);
  void rename(const Renaming& renamed) { player_.rename(renamed); }

  [[nodiscard]] const Node& node() const { return player_.node(); }

 private:
  StepPlayer player_;
  std::span<const PlannedStep> steps_;  // The one under way, and those after it.
};

}  // namespace gossip::arena
