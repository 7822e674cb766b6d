// Protocols for the tests of the C++ interface.
#pragma once

#include <algorithm>
#include <array>
#include <gossipref/arena/node.hpp>
#include <random>
#include <stdexcept>

namespace gossip::testing::classes {

using arena::Action;
using arena::Heard;
using arena::Id;
using arena::Payload;
using arena::Start;

// An honest push-pull. A subclass may change each action.
class Honest : public arena::NodeProgram {
 public:
  Action start(const Start& start) override {
    given = start;
    informed = start.informed;
    return act();
  }

  Action hear(const Heard& heard) override {
    round = heard.round + 1;
    for (const Payload& message : heard.pushed) learn(message);
    if (heard.answer != nullptr) learn(*heard.answer);
    return act();
  }

  Start given;
  Round round = 1;  // That of the action.
  bool informed = false;
  int times_told = 0;

 protected:
  virtual void twist(Action& /*action*/) {}
  virtual void learn(const Payload& message) {
    informed |= message.rumor;
    times_told += message.rumor ? 1 : 0;
  }

 private:
  Action act() {
    Action action{.say = Payload{.rumor = informed}, .done = informed && round > 8};
    if (!action.done) action.call = informed ? CallKind::kPush : CallKind::kPull;
    twist(action);
    return action;
  }
};

// Uses all that a node is given, and every part of an action. Its run depends on the values of the
// IDs, on its seed, and on the order of its mail.
class Chatty : public Honest {
 protected:
  void learn(const Payload& message) override {
    Honest::learn(message);
    for (const Id id : message.ids) known_.at(heard_++ % known_.size()) = id;
  }

  void twist(Action& action) override {
    if (round == 1) {
      known_.fill(given.node);
      coins_.seed(static_cast<std::uint32_t>(given.seed));
    }
    const std::uint64_t coin = coins_() / 7 + static_cast<std::uint64_t>(known_.front());
    action.say->ids.assign(known_.begin(), known_.begin() + static_cast<int>(coin % 5));
    if (coin % 3 == 0) action.say->count = coin % given.n.value_or(1);
    if (coin % 7 < 2) action.say->flag = coin % 2 == 0;
    if (coin % 11 < 3) action.to = known_.back();
    if (coin % 13 == 0) action.note = "heard \"" + std::to_string(heard_) + "\"\n\xFF";
  }

 private:
  std::array<Id, 4> known_{};
  std::size_t heard_ = 0;
  std::minstd_rand coins_;
};

// The node with the least ID says so, which no node can know alone. Each kind has its static.
template <int kKind = 0>
class Electing : public Honest {
 protected:
  void twist(Action& action) override {
    static Id least = arena::kNoId;
    least = std::min(least, given.node);
    if (round == 2 && given.node == least) action.say->flag = true;
  }
};

class Throwing : public Honest {
 protected:
  void twist(Action& /*action*/) override {
    if (round == 3 && given.informed) throw std::runtime_error("out of \033cheese");
  }
};

}  // namespace gossip::testing::classes
