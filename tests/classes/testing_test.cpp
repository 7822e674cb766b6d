// What run_protocol and fuzz_protocol take, and what they report.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <gossipref/properties/protocol.hpp>
#include <gossipref/runs/engines.hpp>
#include <gossipref/runs/push_pull.hpp>

#include "classes.hpp"

namespace gossip::testing::classes {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

struct GivingUp : Honest {
  void twist(Action& action) override {
    if (round > 12) action = {.say = action.say, .done = true};
  }
};

struct Endless : Honest {
  void twist(Action& action) override { action.done = false; }
};

TEST(RunProtocol, MakesTheRunOfTheCommandLine) {
  const Workspace here;
  const ProtocolResult result = run_protocol<Chatty>({.n = 90,
                                                      .seed = 5,
                                                      .loss = 0.1,
                                                      .crash = "0.1@3-8",
                                                      .crash_busiest = "2@4",
                                                      .partition = "2-3",
                                                      .fail = 0.2,
                                                      .sources = {3, 4, 5},
                                                      .max_rounds = 77,
                                                      .assume_n = 70,
                                                      .rumor_bits = 33,
                                                      .trace = here.path("ours")});
  EXPECT_TRUE(result.passed()) << describe(result);
  EXPECT_EQ(
      here.output_of("NAME=gossip::testing::classes::Chatty; export NAME; with_class run $NAME "
                     "--n 90 --seed 5 --loss 0.1 --crash 0.1@3-8 --crash-busiest 2@4 "
                     "--partition 2-3 --fail 0.2 --source 3,4,5 --max-rounds 77 --assume-n 70 "
                     "--rumor-bits 33 --trace -"),
      here.read("ours"));
}

TEST(RunProtocol, PassesNeitherAMissNorARunThatIsCut) {
  const ProtocolResult miss = run_protocol<GivingUp>({.n = 3, .loss = 1, .sources = {1}});
  EXPECT_FALSE(miss.passed());
  EXPECT_EQ(miss.report.left_out, (std::vector{NodeId{0}, NodeId{2}}));
  EXPECT_THAT(describe(miss), HasSubstr("MISS"));
  const ProtocolResult cut = run_protocol<Endless>({.n = 3});
  EXPECT_FALSE(cut.passed());
  EXPECT_THAT(describe(cut), HasSubstr("ENDLESS"));
  EXPECT_FALSE(run_protocol<Honest>({.n = 3, .failed = {0}, .sources = {0}}).passed());
}

TEST(RunProtocol, RefusesWhatCannotBeRun) {
  const std::vector<std::pair<ProtocolRun, std::string>> refusals{
      {{.n = 0}, ".n '0' is too small"},
      {{.n = 1U << 27U}, "to 2^26"},
      {{.loss = 5}, ".loss '5' needs a share"},
      {{.loss = -0.1}, ".loss '-0.1'"},
      {{.loss = std::nan("")}, ".loss 'nan'"},
      {{.crash = 0.1}, ".crash '0.1' needs an @"},
      {{.lost_calls = {{1000, 1}}}, "a fault's node '1000'"},
      {{.crashes = {{1, 0}}}, "a fault's round '0'"},
      {{.fail = 1}, ".fail '1'"},
      {{.fail = 0.1, .failed = {1}}, "not both"},
      {{.sources = {1000}}, ".sources"},
      {{.max_rounds = 0}, ".max_rounds"}};
  for (const auto& refusal : refusals) {
    EXPECT_THAT([&] { return run_protocol<Honest>(refusal.first); },
                ThrowsMessage<InputError>(HasSubstr(refusal.second)));
  }
  EXPECT_THROW(std::ignore = fuzz_protocol<Honest>({.cases = 0}), InputError);
  EXPECT_THROW(std::ignore = fuzz_protocol<Honest>({}, {{.name = "nothing"}}), InputError);
}

template <typename Node>
ProtocolResult expect_repeatable(const std::vector<Property<Node>>& properties = {}) {
  ProtocolResult found = fuzz_protocol<Node>({}, properties);
  EXPECT_FALSE(found.passed());
  const ProtocolResult again = run_protocol<Node>(found.failure.value(), properties);
  EXPECT_FALSE(again.passed()) << describe(found);
  EXPECT_EQ(again.report.steps, found.report.steps) << describe(found);
  EXPECT_EQ(again.report.verdict(), found.report.verdict());
  return found;
}

TEST(FuzzClass, GivesASmallCaseThatRunsAgain) {
  const ProtocolResult found = expect_repeatable<GivingUp>();
  EXPECT_EQ(found.failure->n, 2);
  EXPECT_THAT(
      describe(found),
      HasSubstr("repeat: gossip::run_protocol<gossip::testing::classes::GivingUp>({.n = 2, "));
  EXPECT_THAT(describe(expect_repeatable<Endless>()), HasSubstr("never lets it end"));
  EXPECT_TRUE(fuzz_protocol<Chatty>().passed());
  EXPECT_FALSE(fuzz_protocol<Chatty>({.cases = 1}).passed());
}

TEST(Properties, AreShrunkAndReportedUnderTheirOwnNames) {
  const auto is_prompt = [](const Honest& node) { return node.informed || node.round < 40; };
  const auto never = [](const Honest& node) { return node.times_told < 0; };
  const ProtocolResult found =
      expect_repeatable<Honest>({{.name = "prompt", .of_each = is_prompt}});
  EXPECT_EQ(found.report.violations.at(0).property, "prompt");
  EXPECT_EQ(found.failure->n, 2);
  EXPECT_THAT(describe(found), HasSubstr("breaks the property 'prompt'"));
  EXPECT_THAT(describe(run_protocol<Honest>({}, {{.name = "never", .of_each = never}})),
              HasSubstr("the property 'never' broke at the start:\n  nodes:    0\n"));
}

TEST(Properties, AtTheEndWaitForItAndSeeOnlyLiveNodes) {
  const auto all_know = [](const std::vector<const Honest*>& live) {
    return std::all_of(live.begin(), live.end(), std::mem_fn(&Honest::informed));
  };
  const auto are_three = [](const auto& live) { return live.size() == 3; };
  EXPECT_TRUE(fuzz_protocol<Honest>({}, {{"all know", {}, all_know, true}}).passed());
  EXPECT_FALSE(fuzz_protocol<Honest>({}, {{"all know", {}, all_know, false}}).passed());
  const ProtocolRun five{.n = 5, .crashes = {{1, 2}}, .failed = {0}, .sources = {4}};
  EXPECT_TRUE(run_protocol<Honest>(five, {{"three", {}, are_three, true}}).passed());
  EXPECT_THAT(describe(run_protocol<Honest>({.n = 4}, {{"three", {}, are_three, true}})),
              HasSubstr("it is false of the 4 live nodes"));
  const auto is_some = [](const auto& live) { return !live.empty(); };
  EXPECT_TRUE(fuzz_protocol<Honest>({}, {{"some", {}, is_some}}).passed());
  const auto throws = [](const Honest& node) { return node.given.n.value() > 0; };
  EXPECT_THAT(describe(run_protocol<Honest>({.hide_n = true}, {{"n", throws}})),
              HasSubstr("it threw an exception"));
}

TEST(PushPullBesideARun, HasTheFiguresThatTheArenaGives) {
  const SeededFault early{{1, 4}, 1, 5};
  const std::vector<NetworkFaults> kinds{
      {{.loss = SeededFault{{3, 10}}}},
      {{.crash = SeededFault{{1, 1}, 2, 9}}},
      {{early, early, SeededFault{{2, 1}, 4, 4}, SeededFault{{}, 2, 3}}},
      {{.loss = early, .capacity = SeededFault{{1, 1}}}},
      {{.crash_busiest = SeededFault{{1, 1}, 2, 4}, .capacity = SeededFault{{32, 1}}}},
      {.single = {{1, SingleFault::Kind::kLostCall, NodeId{0}}}}};
  for (const NetworkFaults& faults : kinds) {
    for (const std::uint64_t n : {1U, 2U, 3U, 9U, 60U, 9000U}) {
      Scenario scenario = plan({.algorithm = Algorithm::kPushPull, .n = n});
      scenario.seed = Seed{n};
      scenario.random_failures = n / 8;
      RunRequest request = played_in_arena(scenario);
      request.hosting->faults = std::make_shared<NetworkFaults>(faults);
      const Report played = make_run(request, {}).report;
      const Report quick = push_pull_under(faults, scenario, 2);
      EXPECT_EQ(quick.steps, played.steps) << n;
      EXPECT_EQ(quick.rounds_to_inform, played.rounds_to_inform) << n;
    }
  }
}

}  // namespace
}  // namespace gossip::testing::classes
