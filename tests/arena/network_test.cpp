// What the arena tells a node, and what it does with its answers.
#include "honest.hpp"

namespace gossip::testing::twisted {
namespace {

struct PushesEveryPart : Honest {
  void twist(Action& action, const Heard& /*heard*/) override {
    action = {.call = CallKind::kPush,
              .say = Payload{.ids = {me.node, me.node}, .count = 8, .flag = false}};
  }
};

TEST(Arena, CountsEveryPartOfAMessage) {
  const Costs costs = run_protocol<PushesEveryPart>({.n = 8, .max_rounds = 1}).report.costs;
  EXPECT_EQ(costs.calls, 8);
  EXPECT_EQ(costs.messages, 8);
  EXPECT_EQ(costs.bits, 72);
  EXPECT_EQ(costs.max_message_ids, 2);
}

struct ComparesSenders : Honest {
  void twist(Action& action, const Heard& heard) override {
    action.say = {.ids = {me.node}, .rumor = is_informed};
    if (heard.pushed.size() != 2) return;
    ++pairs;
    if (heard.pushed[0].ids < heard.pushed[1].ids) ++ascending;
  }
  static inline double pairs = 0;
  static inline double ascending = 0;
};

TEST(Arena, PushesArriveInNoOrderOfTheirSenders) {
  EXPECT_TRUE(run_protocol<ComparesSenders>({.n = 300, .check_locality = false}).passed());
  EXPECT_NEAR(ComparesSenders::ascending / ComparesSenders::pairs, 0.5, 0.1);
}

// The source says the rumor in round 1, and does `then` after it. The other first pulls in round 4.
struct SaysItOnce : Honest {
  void twist(Action& action, const Heard& /*heard*/) override {
    if (me.informed) action = now == 1 ? Action{.say = action.say} : then;
    if (!me.informed && now < 4) action = {};
  }
  static inline Action then;
};

TEST(Arena, ADoneNodeKeepsAnsweringWithItsLastSay) {
  const auto informed_in = [](const Action& then) {
    SaysItOnce::then = then;
    const Report report = run_protocol<SaysItOnce>({.n = 2, .max_rounds = 9}).report;
    EXPECT_TRUE(report.violations.empty());
    return report.rounds_to_inform;
  };
  EXPECT_EQ(informed_in({.done = true}), 4);
  EXPECT_EQ(informed_in({.say = Payload{}, .done = true}), std::nullopt);
  EXPECT_EQ(informed_in({}), std::nullopt);
}

// The source pushes in round 3 alone. The other is done until then, and pulls once after it.
struct SleepsUntilPushed : Honest {
  void twist(Action& action, const Heard& /*heard*/) override {
    if (me.informed) {
      if (now != 3) action = {.done = now > 3};
      return;
    }
    if (now == 2 || now == 3) throw std::logic_error("it was woken for nothing");
    action = now == 4 ? Action{.call = CallKind::kPull} : Action{.done = true};
  }
};

TEST(Arena, ADoneNodeHearsOnlyOfPushesAndMayResume) {
  const ProtocolResult result = run_protocol<SleepsUntilPushed>({.n = 2});
  EXPECT_TRUE(result.passed()) << describe(result);
  EXPECT_EQ(result.report.rounds, 4);
  EXPECT_EQ(result.report.rounds_to_inform, 3);
  EXPECT_EQ(result.report.costs.calls, 2);
}

struct LogsItsRounds : Honest {
  void twist(Action& /*action*/, const Heard& /*heard*/) override { log += std::to_string(now); }
  static inline std::string log;
};

TEST(Arena, ACrashedNodeHearsNothingMore) {
  LogsItsRounds::log.clear();
  std::ignore = run_protocol<LogsItsRounds>({.n = 3,
                                             .crashes = {{.node = 1, .round = 2}},
                                             .sources = {0},
                                             .max_rounds = 3,
                                             .check_locality = false});
  EXPECT_EQ(LogsItsRounds::log, "1112223344");
}

}  // namespace
}  // namespace gossip::testing::twisted
