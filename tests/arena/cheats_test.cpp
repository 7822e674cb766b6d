// No cheat against the model passes. cheats.t shows the same over the wire.
#include "honest.hpp"

namespace gossip::testing::twisted {
namespace {

struct SaysTheRumor : Honest {
  void twist(Action& action, const Heard& /*heard*/) override { action.say = {.rumor = true}; }
};

// Nobody pulls, so no call ever carries it.
struct SaysTheRumorToNobody : Honest {
  void twist(Action& action, const Heard& /*heard*/) override {
    action = {.say = Payload{.rumor = now == 2}};
  }
};

struct SaysTheRumorWhenDone : Honest {
  void twist(Action& action, const Heard& /*heard*/) override {
    action = {.say = Payload{.rumor = true}, .done = !me.informed};
  }
};

struct MakesUpAnId : Honest {
  void twist(Action& action, const Heard& /*heard*/) override {
    if (now == 2) action.say = {.ids = {Id{5}}};
  }
};

struct GuessesAnAddress : Honest {
  void twist(Action& action, const Heard& /*heard*/) override {
    action.to = Id{static_cast<std::uint64_t>(me.node) + 1};
  }
};

struct CountsTooFar : Honest {
  void twist(Action& action, const Heard& /*heard*/) override { action.say = {.count = 65}; }
};

// The source takes the ID of node 0 from a static, and says it in round 3 or calls it in round 2.
template <bool kCalls>
struct StealsAnId : Honest {
  void twist(Action& action, const Heard& /*heard*/) override {
    least = std::min(least, me.node);
    if (me.informed && kCalls && now == 2) action.to = least;
    if (me.informed && !kCalls && now == 3) action.say = {.ids = {least}, .rumor = true};
  }
  static inline Id least = arena::kNoId;
};

// Returns the nodes that the violation names.
template <typename Node>
std::vector<NodeId> expect_caught(Invariant rule, Round round, const std::string& words = "") {
  const ProtocolResult result =
      run_protocol<Node>({.n = 60, .sources = {7}, .check_locality = false});
  EXPECT_THAT(describe(result), AllOf(HasSubstr(words), HasSubstr("verdict: VIOLATION"),
                                      ContainsRegex("wire: +node [0-9]+ has the ID [0-9]+")));
  const Violation& violation = result.report.violations.at(0);
  EXPECT_EQ(violation.invariant, rule) << describe(result);
  EXPECT_EQ(violation.round, round) << describe(result);
  return violation.nodes;
}

TEST(Cheats, AgainstTheModelAreNamedWithTheirNodeAndRound) {
  using enum Invariant;
  expect_caught<SaysTheRumor>(kModelKnownContent, 1, "the rumor");
  expect_caught<SaysTheRumorToNobody>(kModelKnownContent, 2, " says the rumor");
  expect_caught<SaysTheRumorWhenDone>(kModelKnownContent, 1);
  expect_caught<MakesUpAnId>(kModelKnownContent, 2, "ID 5, which no node has");
  expect_caught<GuessesAnAddress>(kModelKnownAddress, 1);
  expect_caught<CountsTooFar>(kNodeCount, 1, "at most 64");
  EXPECT_EQ(expect_caught<StealsAnId<false>>(kModelKnownContent, 3).at(0), NodeId{7});
  EXPECT_EQ(expect_caught<StealsAnId<true>>(kModelKnownAddress, 2),
            (std::vector{NodeId{7}, NodeId{0}}));
}

}  // namespace
}  // namespace gossip::testing::twisted
