// The node that the arena's tests bend.
#pragma once

#include <gmock/gmock.h>

#include <cmath>
#include <common/scenarios.hpp>
#include <gossipref/properties/protocol.hpp>

namespace gossip::testing::twisted {

using arena::Action;
using arena::Heard;
using arena::Id;
using arena::Payload;
using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;

// The push-pull of node.py. `twist` may change its action for the round `now`.
class Honest : public arena::NodeProgram {
 public:
  Action start(const arena::Start& start) final {
    me = start;
    is_informed = start.informed;
    return hear({});
  }

  Action hear(const Heard& heard) final {
    now = heard.round + 1;
    is_informed |= heard.answer != nullptr && heard.answer->rumor;
    for (const Payload& pushed : heard.pushed) is_informed |= pushed.rumor;
    Action action{.call = CallKind::kPull};
    if (is_informed) {
      action = {.say = Payload{.rumor = true},
                .done = now > std::log(me.n.value()) / std::log(3) + 5};
      if (!action.done) action.call = CallKind::kPush;
    }
    twist(action, heard);
    return action;
  }

 protected:
  virtual void twist(Action& action, const Heard& heard) = 0;

  arena::Start me;
  bool is_informed = false;
  Round now = 0;
};

}  // namespace gossip::testing::twisted
