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
    if (dial.to != kNobody) next.call = dial.kind;
    if (next.call && dial.to != kRandomContact) next.to = player_.book()[dial.to];
    if (const Message said = rules.say(node); !said.empty())
      address(said, player_.book(), next.say.emplace());
  }

  void locally(const LocalRule& rule) override {
    if (rounds_seen_ == player_.rounds_of_step_) rule(player_.node_, coins());
  }

  std::optional<Action> action;

 private:
  // These two are scratch space, which would take longer to make than to use.
  [[nodiscard]] const Inbox& inbox() const {
    thread_local Inbox messages;
    messages.clear();
    for (const Payload& pushed : heard_->pushed)
      messages.push_back(numbered(pushed, player_.book()));
    if (heard_->answer != nullptr) messages.push_back(numbered(*heard_->answer, player_.book()));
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

StepPlayer::StepPlayer(const Start& start, const AddressBook* book)
    : book_(book), seed_{start.seed} {
  if (book == nullptr) {
    own_book_ = std::make_unique<AddressBook>(std::vector{static_cast<Address>(start.node)});
    book_ = own_book_.get();
  }
  node_.id = book_->find(start.node);
  node_.informed = start.informed;
}

StepPlayer::StepPlayer(const Start& start, AddressBook known, const State& state)
    : StepPlayer(start, nullptr) {
  *own_book_ = std::move(known);
  node_ = {state, book_->find(start.node)};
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
  make_room_for(heard);
  return play(step, &heard);
}

std::optional<Action> StepPlayer::play(const Step& step, const Heard* heard) {
  OneNode network(*this, heard);
  perform(network, step);
  return std::move(network.action);
}

// The book then has the IDs that the node holds, and the new ones.
void StepPlayer::make_room_for(const Heard& heard) {
  if (!own_book_) return;
  std::vector<Address> addresses;
  const auto add = [&](const Payload& payload) {
    for (const Id id : payload.ids) addresses.push_back(static_cast<Address>(id));
  };
  std::for_each(heard.pushed.begin(), heard.pushed.end(), add);
  if (heard.answer != nullptr) add(*heard.answer);
  if (std::none_of(addresses.begin(), addresses.end(),
                   [&](Address id) { return book_->find(Id{id}) == kNobody; }))
    return;
  std::vector<NodeId> noted(node_.note.ids.begin(), node_.note.ids.end());
  std::vector held{&node_.id, &node_.follow, &node_.best, &node_.lead};
  std::erase_if(held, [](const NodeId* id) { return *id == kNobody; });
  for (NodeId& id : noted) held.push_back(&id);
  for (const NodeId* id : held) addresses.push_back(static_cast<Address>(book()[*id]));
  AddressBook wider(addresses);
  for (NodeId* id : held) *id = wider.find(book()[*id]);
  node_.note.ids = IdList(std::move(noted));
  *own_book_ = std::move(wider);
}

std::optional<Action> PlanPlayer::begin_plan(std::span<const PlannedStep> steps) {
  for (steps_ = steps; !steps_.empty(); steps_ = steps_.subspan(1)) {
    if (std::optional<Action> action = begin(steps_.front().step)) return action;
  }
  return std::nullopt;
}

std::optional<Action> PlanPlayer::hear_in_plan(const Heard& heard) {
  if (steps_.empty()) return std::nullopt;
  if (std::optional<Action> action = hear(steps_.front().step, heard)) return action;
  return begin_plan(steps_.subspan(1));
}

}  // namespace gossip::arena
