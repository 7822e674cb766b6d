// The reference's own rules, played by one node a round at a time.
#pragma once

#include <gossipref/arena/moves.hpp>

namespace gossip::arena {

// Those rules know the nodes by their ranks, and break ties by draws on them. In our process the
// ranks are those of the whole network, as in the reference. Behind the wire they are among the IDs
// that the node holds, so the same seed has other luck there.
class StepPlayer {
 public:
  StepPlayer() = default;
  // The book is that of the whole network, or null.
  StepPlayer(const Start& start, const AddressBook* book);
  // The state's ranks are those of `known`.
  StepPlayer(const Start& start, AddressBook known, const State& state);

  // Each returns the action for the step's next round, or nothing once the step has ended. The step
  // must not make two-way calls.
  std::optional<Action> begin(const Step& step);
  std::optional<Action> hear(const Step& step, const Heard& heard);
  // Gives the IDs in it ranks, as hear() does.
  void make_room_for(const Heard& heard);

  [[nodiscard]] const Node& node() const { return node_; }
  [[nodiscard]] const AddressBook& book() const { return *book_; }

 private:
  class OneNode;
  std::optional<Action> play(const Step& step, const Heard* heard);

  Node node_;
  const AddressBook* book_ = nullptr;
  std::unique_ptr<AddressBook> own_book_;
  Seed seed_{0};
  StepNumber steps_begun_ = 0;
  Round rounds_of_step_ = 0;  // Those that it has heard.
};

// Plays a list of steps, which must outlive it.
class PlanPlayer : public StepPlayer {
 public:
  using StepPlayer::StepPlayer;

  // As StepPlayer's, for the whole list.
  std::optional<Action> begin_plan(std::span<const PlannedStep> steps);
  std::optional<Action> hear_in_plan(const Heard& heard);

 private:
  std::span<const PlannedStep> steps_;  // The one under way, and those after it.
};

}  // namespace gossip::arena
