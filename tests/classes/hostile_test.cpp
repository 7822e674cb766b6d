// Whatever a class does, it gets a verdict that names the cause. An unusual one is not accused.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <fstream>
#include <gossipref/properties/protocol.hpp>
#include <map>
#include <thread>

#include "classes.hpp"

namespace gossip::testing::classes {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using Twist = std::function<void(Honest& node, Action& action)>;

// A setting that is made before the run, as a user's may be.
Twist current_twist;

class Twisted : public Honest {
  void twist(Action& action) override { current_twist(*this, action); }
};

ProtocolResult run_with(Twist twist, const ProtocolRun& run = {.n = 40, .sources = {7}}) {
  current_twist = std::move(twist);
  return run_protocol<Twisted>(run);
}

// Only the source does it, in round 3.
void expect_blamed(const std::function<void(Id own, Action&)>& deed, Invariant rule,
                   const std::string& cause) {
  const ProtocolResult result = run_with([&](Honest& node, Action& action) {
    if (node.round == 3 && node.given.informed) deed(node.given.node, action);
  });
  SCOPED_TRACE(describe(result));
  EXPECT_FALSE(result.passed());
  ASSERT_EQ(result.report.violations.size(), 1);
  const Violation& violation = result.report.violations.front();
  EXPECT_EQ(violation.invariant, rule);
  EXPECT_EQ(violation.round, 3);
  EXPECT_EQ(violation.nodes.at(0), NodeId{7});
  EXPECT_THAT(describe(result), ContainsRegex(cause + ".*node 7 has the ID"));
}

TEST(HostileClass, CannotUseAnIdThatNoNodeHas) {
  for (const Id bad : {Id{0}, Id{39}, Id{40}, Id{std::uint64_t{1} << 53U}, arena::kNoId}) {
    const std::string words = "the ID " + std::to_string(static_cast<std::uint64_t>(bad));
    expect_blamed([&](Id, Action& action) { action.to = bad; }, Invariant::kModelKnownAddress,
                  "calls " + words);
    for (const std::size_t before : {0U, 1U, 30U}) {
      expect_blamed(
          [&](Id own, Action& action) {
            action.say->ids.assign(before, own);
            action.say->ids.push_back(bad);
          },
          Invariant::kModelKnownContent, "says " + words);
    }
  }
}

// A large book remembers the IDs that it has found, by their bits.
TEST(HostileClass, CannotPassOffAnIdThatDiffersInOneBit) {
  for (const unsigned bit : {0U, 33U, 34U, 53U, 63U}) {
    const ProtocolResult result = run_with(
        [&](Honest& node, Action& action) {
          if (!node.given.informed) return void(action = {.done = true});
          const auto own = static_cast<std::uint64_t>(node.given.node);
          action.say->ids = {Id{own}, Id{own ^ std::uint64_t{1} << bit}};
        },
        {.n = 1U << 19U, .check_locality = false});
    EXPECT_THAT(describe(result), HasSubstr("which no node has")) << bit;
    if (::testing::Test::HasFailure()) break;
  }
}

TEST(HostileClass, CannotUseAnIdThatItHasNotHeard) {
  Id first = arena::kNoId;
  for (const bool is_said : {false, true}) {
    const ProtocolResult result = run_with([&](Honest& node, Action& action) {
      first = std::min(first, node.given.node);
      if (is_said) action.say->ids = {first};
      if (!is_said) action.to = first;
    });
    EXPECT_EQ(result.report.violations.at(0).invariant,
              is_said ? Invariant::kModelKnownContent : Invariant::kModelKnownAddress);
  }
}

TEST(HostileClass, CannotGiveAnActionThatTheWireCannotHold) {
  using enum Invariant;
  expect_blamed([](Id, Action& action) { action.done = true; }, kNodeWire, "'done' cannot go with");
  for (const int kind : {2, 255}) {
    expect_blamed([&](Id, Action& action) { action.call = static_cast<CallKind>(kind); }, kNodeWire,
                  "neither a push nor a pull");
  }
  expect_blamed([](Id own, Action& action) { action.say->ids.assign((1U << 21U) + 1, own); },
                kNodeWire, "2097153 IDs is over the limit");
  for (const unsigned bits : {7U, 29U, 31U, 32U, 63U}) {
    expect_blamed([&](Id, Action& action) { action.say->count = std::uint64_t{1} << bits; },
                  kNodeCount, std::to_string(std::uint64_t{1} << bits));
  }
}

TEST(HostileClass, ThatThrowsIsNamed) {
  expect_blamed([](Id, Action&) { throw std::out_of_range("no \033such key"); },
                Invariant::kNodeWire, "node 7 threw an exception: no [^\033]*such key");
  // NOLINTNEXTLINE(bugprone-exception-baseclass, hicpp-exception-baseclass)
  expect_blamed([](Id, Action&) { throw 7; }, Invariant::kNodeWire, "no std::exception");
  struct Unmade : Honest {
    Unmade() { throw InputError("not today"); }
  };
  EXPECT_THAT(describe(run_protocol<Unmade>()), ContainsRegex("start.*node 0 threw.*not today"));
  EXPECT_THAT(describe(fuzz_protocol<Throwing>()), HasSubstr("With 1 node"));
}

TEST(HostileClass, ThatSharesMemoryBreaksLocality) {
  int started = 0;
  int informed = 0;
  std::minstd_rand shared;
  const std::vector<Twist> cheats{
      [&](Honest& node, Action& action) { action.say->flag = node.round == 1 && started++ == 0; },
      [&](Honest& node, Action& action) {
        informed += node.informed ? 1 : 0;
        if (informed > 100 && node.informed) action = {.say = action.say, .done = true};
      },
      [&](Honest&, Action& action) { action.say->flag = shared() % 2 == 0; },
      [&](Honest&, Action& action) { action.say->count = std::random_device()() % 40; },
      [&](Honest& node, Action&) {
        started += node.round == 1 ? 1 : 0;
        if (node.round == 2 && started < 80) std::abort();  // But never in the run itself.
      }};
  for (const Twist& cheat : cheats) {
    const ProtocolResult result = run_with(cheat);
    ASSERT_FALSE(result.report.violations.empty()) << &cheat - cheats.data();
    EXPECT_EQ(result.report.violations.front().invariant, Invariant::kNodeLocal);
  }
  EXPECT_THAT(describe(run_protocol<Electing<1>>({.n = 70'000})), HasSubstr("node.local broke"));
  const ProtocolResult untested = run_with(cheats[2], {.n = 40, .check_locality = false});
  EXPECT_TRUE(untested.passed());
  EXPECT_THAT(describe(untested), HasSubstr("locality: unchecked"));
}

TEST(HostileClass, ThatSharesMemoryIsFoundByFuzzing) {
  EXPECT_THAT(describe(fuzz_protocol<Electing<2>>()), HasSubstr("breaks node.local"));
}

// Only a long outage makes it read the static, and by then an earlier test has set that.
TEST(HostileClass, CannotHideBehindWhatAnEarlierTestHasLeft) {
  static bool is_somebody_done = false;
  struct Peeking : Honest {
    void twist(Action& action) override {
      is_somebody_done |= action.done;
      if (!informed && round > 30) action.say->flag = is_somebody_done;
    }
  };
  EXPECT_TRUE(run_protocol<Peeking>().passed());
  EXPECT_THAT(describe(run_protocol<Peeking>({.n = 9, .loss = "1@1-40"})),
              HasSubstr("the nodes of an earlier test have left something"));
}

// It knows whether its ID is the largest, once a test has shown it all IDs.
template <int Which>
struct Remembering : Honest {
  static inline Id largest{0};
  static inline bool cheats = true;
  void twist(Action& action) override {
    largest = std::max(largest, given.node);
    action.say->flag = cheats && largest == given.node;
  }
};

TEST(HostileClass, CannotHideBehindATestThatFailedOrWasUnchecked) {
  EXPECT_TRUE(run_protocol<Remembering<0>>({.n = 1, .check_locality = false}).passed());
  EXPECT_TRUE(run_protocol<Remembering<0>>({.n = 5000, .check_locality = false}).passed());
  EXPECT_THAT(describe(run_protocol<Remembering<0>>({.n = 50})), HasSubstr("an earlier test"));
  EXPECT_THAT(describe(fuzz_protocol<Remembering<0>>()), HasSubstr("breaks node.local"));
  for (int call = 0; call < 7; ++call) EXPECT_FALSE(run_protocol<Remembering<1>>().passed());
}

TEST(UnusualClass, MayHaveASettingThatCheatsInAnotherTest) {
  EXPECT_FALSE(run_protocol<Remembering<2>>({.n = 50}).passed());
  Remembering<2>::cheats = false;
  EXPECT_TRUE(run_protocol<Remembering<2>>({.n = 50}).passed());
}

TEST(UnusualClass, MayWriteFilesAndFindsThemWhole) {
  const Workspace here;
  std::ofstream early(here.path("early"));
  std::optional<std::ofstream> late;
  const ProtocolResult result = run_with(
      [&](Honest& node, Action& /*action*/) {
        if (!late) late.emplace(here.path("late"));
        if (node.round > 1) return;
        early << "x" << std::flush;
        *late << "y" << std::flush;
      },
      {.n = 300});
  EXPECT_TRUE(result.passed()) << describe(result);
  EXPECT_EQ(here.read("early") + here.read("late"), std::string(300, 'x') + std::string(300, 'y'));
}

TEST(UnusualClass, MayCacheAndLogAndStaysOnTheCallingThread) {
  std::map<std::uint64_t, std::uint64_t> cache;
  std::set<std::thread::id> threads;
  std::uint64_t turns = 0;
  const ProtocolResult result = run_with(
      [&](Honest& node, Action& action) {
        action.say->count = cache.try_emplace(*node.given.n, *node.given.n / 2).first->second;
        action.note = std::to_string(++turns);
        threads.insert(std::this_thread::get_id());
      },
      {.n = 70'000, .loss = 0.1});
  EXPECT_TRUE(result.passed()) << describe(result);
  EXPECT_THAT(describe(result), HasSubstr("locality: sampled"));
  EXPECT_EQ(threads, std::set{std::this_thread::get_id()});
}

TEST(UnusualClass, MayHaveAnyLayoutAndIsDestroyed) {
  static int alive = 0;
  struct Other {
    virtual ~Other() = default;
    std::vector<int> padding = std::vector<int>(9);
  };
  struct alignas(256) Odd final : Other, virtual Honest {
    Odd() { ++alive; }
    Odd(const Odd&) = delete;
    ~Odd() override { --alive; }
  };
  const auto is_whole = [](const Odd& node) {
    return alive > 0 && node.padding.size() == 9 && std::bit_cast<std::uintptr_t>(&node) % 256 == 0;
  };
  EXPECT_TRUE(fuzz_protocol<Odd>({}, {{.name = "whole", .of_each = is_whole}}).passed());
  EXPECT_EQ(alive, 0);
}

}  // namespace
}  // namespace gossip::testing::classes
