#include <gossipref/arena/step_player.hpp>
#include <gossipref/reference/primitives.hpp>

namespace gossip::arena {

// A step is written as a list of statements, and cannot be paused. But all that a node keeps is in
// its Node, so the step is performed anew in each round, on a network that passes over every
// statement before the round just heard, and every one after the next.
class StepPlayer::OneNode final : public Network {
 public:
  OneNode(StepPlayer& player, const Heard* heard) : player_(player), heard_(heard) {}

  void round(const Rules& rules) override {
    ++rounds_seen_;
    Node& node = player_.node_;
    if (rounds_seen_ == player_.rounds_of_step_) rules.hear(node, inbox(), coins());
    if (rounds_seen_ != player_.rounds_of_step_ + 1) return;
    const Dial dial = rules.dial(node);
    Action& next = action.emplace();
    if (dial.to != kNobody) next = {dial.kind, dial.to};
    if (Message said = rules.say(node); !said.empty()) next.say = std::move(said);
  }

  void locally(const LocalRule& rule) override {
    if (rounds_seen_ == player_.rounds_of_step_) rule(player_.node_, coins());
  }

  std::optional<Action> action;

 private:
  // These two are scratch space, which would take longer to make than to use.
  [[nodiscard]] const Inbox& inbox() const {
    thread_local Inbox messages;
    messages.assign(heard_->pushed.begin(), heard_->pushed.end());
    if (heard_->answer != nullptr) messages.push_back(*heard_->answer);
    return messages;
  }

  // The seed is the node's own, so its ID need not go into a draw.
  [[nodiscard]] Coins coins() const {
    thread_local Scenario only_a_seed;
    only_a_seed.seed = player_.seed_;
    return {only_a_seed, NodeId{0}, player_.steps_begun_, heard_ != nullptr ? heard_->round : 0};
  }

  StepPlayer& player_;
  const Heard* heard_;
  Round rounds_seen_ = 0;
};

StepPlayer::StepPlayer(const Start& start, const State& state)
    : node_{state, start.node}, seed_(start.seed) {
  node_.informed = start.informed;
}

std::optional<Action> StepPlayer::begin(const Step& step) {
  ++steps_begun_;
  rounds_of_step_ = 0;
  node_.note = {};
  return play(step, nullptr);
}

std::optional<Action> StepPlayer::hear(const Step& step, const Heard& heard) {
  ++rounds_of_step_;
  return play(step, &heard);
}

std::optional<Action> StepPlayer::play(const Step& step, const Heard* heard) {
  OneNode network(*this, heard);
  perform(network, step);
  return std::move(network.action);
}

void StepPlayer::rename(const Renaming& renamed) {
  for (NodeId* id : {&node_.id, &node_.follow, &node_.best, &node_.lead}) *id = renamed(*id);
  std::vector<NodeId> noted(node_.note.ids.begin(), node_.note.ids.end());
  for (NodeId& id : noted) id = renamed(id);
  node_.note.ids = IdList(std::move(noted));
}

std::optional<Action> PlanPlayer::begin(std::span<const PlannedStep> steps) {
  for (steps_ = steps; !steps_.empty(); steps_ = steps_.subspan(1)) {
    if (std::optional<Action> action = player_.begin(steps_.front().step)) return action;
  }
  return std::nullopt;
}

std::optional<Action> PlanPlayer::hear(const Heard& heard) {
  if (steps_.empty()) return std::nullopt;
  if (std::optional<Action> action = player_.hear(steps_.front().step, heard)) return action;
  return begin(steps_.subspan(1));
}

}  // namespace gossip::arena
