// Push-pull, in which an informed node stops after a round that follows from n.
#pragma once

#include <bit>
#include <gossipref/arena/node.hpp>

class Mine : public gossip::arena::NodeProgram {
 public:
  gossip::arena::Action start(const gossip::arena::Start& start) override {
    last_round_ = 3 + static_cast<gossip::Round>(std::bit_width(start.n.value()));
    if (start.informed) deliver();
    return act(1);
  }

  gossip::arena::Action hear(const gossip::arena::Heard& heard) override {
    for (const gossip::arena::Payload& message : heard.pushed) {
      if (message.rumor) deliver();
    }
    if (heard.answer != nullptr && heard.answer->rumor) deliver();
    return act(heard.round + 1);
  }

  int deliveries = 0;  // To the application, for which this count stands.

 private:
  void deliver() {
    if (!informed_) ++deliveries;
    informed_ = true;
  }

  [[nodiscard]] gossip::arena::Action act(gossip::Round round) const {
    const gossip::arena::Payload said{.rumor = informed_};
    if (informed_ && round > last_round_) return {.say = said, .done = true};
    return {.call = informed_ ? gossip::CallKind::kPush : gossip::CallKind::kPull, .say = said};
  }

  gossip::Round last_round_ = 0;
  bool informed_ = false;
};
