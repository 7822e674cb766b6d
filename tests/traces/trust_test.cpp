// A verdict says what it took on trust, and takes on trust nothing that the trace lets it work out.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/reference/fixed.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/traces/checking/label.hpp>

namespace gossip::testing {
namespace {

using ::testing::AllOf;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;

class Trust : public ::testing::Test {
 protected:
  // Writes the file `t`: the scenario's trace, after a jq filter on each record.
  void trace(const std::string& scenario, const std::string& level,
             const std::string& filter = ".") const {
    here.write("s", scenario);
    here.output_of(fmt::format(
        "gossipref run --scenario s --level {} --trace raw > /dev/null; jq -c '{}' raw > t", level,
        filter));
  }

  void expect(const std::string& command, int exit, const std::string& text) const {
    const Outcome outcome = here.run("gossipref " + command);
    EXPECT_EQ(outcome.exit, exit) << command << '\n' << outcome.out << outcome.error;
    EXPECT_THAT(outcome.out, HasSubstr(text)) << command;
  }

  // "verdict; what was trusted; what was warned of"
  [[nodiscard]] std::string subjects(const std::string& command) const {
    return here
        .run("gossipref " + command + R"( --json | jq -j '
          [.verdict, (.trusted, .warnings | map(.subject) | join(" "))] | join("; ")')")
        .out;
  }

  Workspace here;
};

// Four followers pull from one leader.
std::string star(int delta, const std::string& steps = R"("share")") {
  return fmt::format(R"({{"n": 5, "goal": "informed", "delta": {}, "sources": [4], "steps": [{}],
                          "clusters": [{{"leader": 4, "followers": [0, 1, 2, 3]}}]}})",
                     delta, steps);
}

const std::string kNoFanIn = R"(if has("max_fan_in") then .max_fan_in = null else . end)";
const std::string kSaysHeld =
    R"( | if .verdict then .verdict = "held" | .rounds_to_inform = 2 else . end)";

TEST_F(Trust, TheStatesFixEveryCost) {
  for (const char* key : {"calls", "messages", "bits", "max_fan_in", "max_message_ids"}) {
    trace(star(9, R"("size", "share")"), "states",
          fmt::format("if .{0} > 0 then .{0} -= 1 else . end", key));
    expect("check t", 1, fmt::format("step 1 gives '{}' as", key));
  }
  EXPECT_EQ(subjects("check t"), "inconsistent; calls; ");
}

TEST_F(Trust, TheStatesFixTheRoundInWhichTheLastNodeHeard) {
  trace(star(9), "states", "if .verdict then .rounds_to_inform = 1 else . end");
  expect("check t", 1, "'rounds_to_inform' as 1, but the steps give 2");
}

TEST_F(Trust, AFanInThatIsLeftOutIsWorkedOut) {
  for (const std::string& filter : {kNoFanIn + kSaysHeld, kNoFanIn}) {
    trace(star(3), "states", filter);
    for (const char* command : {"check t", "replay t", "replay t --engine fast"})
      expect(command, 3, "received 4 calls in one round, above delta = 3");
  }
  trace(star(4), "states", kNoFanIn);
  expect("check t", 0, "verdict: OK");
  trace(star(3), "states", "." + kSaysHeld);
  expect("check t", 1, "'verdict' as held");
}

TEST_F(Trust, AGoalThatIsNotShownIsUndecided) {
  for (const int delta : {3, 4}) {
    trace(star(delta), "steps", kNoFanIn);
    expect("check t", 3, "verdict: UNDECIDED");
    expect("view t -o page", 0, "verdict: UNDECIDED");
    expect("replay t", delta == 3 ? 3 : 0, delta == 3 ? "verdict: MISS" : "verdict: OK");
  }
  EXPECT_EQ(subjects("check t"), "undecided; costs states calls; ");
}

TEST_F(Trust, PartOfTheFanInMayDecideTheGoal) {
  const std::string two_steps = R"("size", "share")";
  trace(star(3, two_steps), "steps", "if .step == 1 then . else " + kNoFanIn + " end");
  expect("check t", 3, "verdict: MISS");
  trace(star(4, two_steps), "steps", "if .step then .max_fan_in = null else . end");
  expect("check t", 0, "verdict: OK");
  trace(star(3, two_steps), "steps",
        "if .step == 1 then .max_fan_in = null elif .steps then .max_fan_in = 2 else . end");
  expect("check t", 1, "the footer gives 'max_fan_in' as 2");
}

TEST_F(Trust, ARunOfTheSeedsOwnNeedsNoneButForWhatItsLevelHides) {
  const std::string scenario = here.output_of("gossipref plan cluster2 --n 300 --fail 0.1 --json");
  for (const auto& [level, trusted] : std::map<std::string, std::string>{
           {"calls", ""}, {"states", "calls"}, {"steps", "costs states calls coins picks"}}) {
    here.write("s", scenario);
    here.output_of("gossipref run --scenario s --trace t --level " + level);
    EXPECT_EQ(subjects("check t"), "held; " + trusted + "; ");
    EXPECT_EQ(subjects("view t -o page"), "held; " + trusted + "; ");
    EXPECT_EQ(subjects("replay t"), "held; ; ");
    if (level != "calls") continue;
    expect("check t", 0, "taken on trust: nothing\nverdict: OK");
    EXPECT_EQ(subjects("replay t --engine fast"), "held; costs calls; ");
    EXPECT_EQ(subjects("replay t --until 2"), "equal; ; ");
  }
}

TEST_F(Trust, ContactsThatAllGoToTheSourceAndABorrowedLabelAreNamed) {
  trace(R"({"n": 8, "algorithm": "cluster2", "goal": "informed", "sources": [3],
            "contacts": [[3, 3, 3, 7, 3, 3, 3, 3]], "steps": ["pull-rumor"]})",
        "calls");
  for (const char* command : {"check t", "replay t", "view t -o page"}) {
    EXPECT_THAT(here.output_of(std::string("gossipref ") + command),
                AllOf(HasSubstr("spelled out in the header"), HasSubstr("are not cluster2's"),
                      HasSubstr("not like random ones: in round 1, 7 of 7 calls went to node 3"),
                      EndsWith("informed by round 1.\n")));
    EXPECT_EQ(subjects(command), "held; contacts algorithm; contacts");
  }
}

TEST_F(Trust, ContactsThatEqualTheSeedsAreNotTrusted) {
  trace(R"({"n": 8, "contacts": [[1, 5, 7, 6, 1, 7, 0, 2]], "steps": ["pull-rumor"]})", "calls");
  EXPECT_EQ(subjects("check t"), "held; ; ");
}

TEST_F(Trust, CoinsBeyondBeliefAreAWarning) {
  const std::string lucky = R"({"n": 10, "steps": [{"step": "volunteer", "probability": 1e-9}],
                                "coins": [{"step": 1, "heads": [0, 1, 2, 3, 4, 6, 7, 9]}]})";
  trace(lucky, "calls", "del(.scenario.coins)");
  expect("check t", 0, "the coins, which are the maker's own");
  expect("check t", 0, "warning: the coins are biased, or lucky beyond belief: in 8 of 10");
  EXPECT_EQ(subjects("replay t"), "different; ; ");
  trace(lucky, "calls");
  EXPECT_EQ(subjects("replay t"), "held; coins; coins");
}

TEST_F(Trust, DrawsThatDefyTheHeaderAreAWarning) {
  trace(R"({"n": 3, "steps": [{"step": "seed", "probability": 0.5}, "recruit"],
            "contacts": [[2, 2, 0]], "coins": [{"step": 1, "heads": [0, 1]}],
            "picks": [{"round": 1, "node": 2, "id": 1}]})",
        "states",
        "if .scenario then .scenario.coins[0].heads = [0] | .scenario.picks[0].id = 0 else . end");
  expect("check t", 0, "1 coin that the header spells out: in step 1, the coin of node 1 won");
  expect("check t", 0, "1 pick that the header spells out: in round 1, node 2 took 1, and not 0");
}

TEST_F(Trust, JsonListsTheFaults) {
  trace(star(9, R"("size")"), "states", "if .node == 2 then .size = 0 else . end");
  EXPECT_EQ(
      here.run("gossipref check t --json | jq -c '[.verdict, .totals, (.unchecked | length), "
               "(.faults[] | [.kind, .name, .place])]'")
          .out,
      R"(["violation",null,10,["violation","size.exact","t, line 4"],["contradiction",null,null]])"
      "\n");
  expect("replay t", 1, "trace:     follows 4, inactive, uninformed, size 0");
  expect("replay t --json", 1, R"("kind":"difference")");
}

TEST_F(Trust, AWrongFirstDigestLeadsToTheStart) {
  const auto contradiction = [&](const char* made, const char* claimed, const char* rest) {
    trace(fmt::format(R"({{"n": 90, "seed": "{}", {}}})", made, rest), "states",
          fmt::format(R"(if .scenario then .scenario.seed = "{}" else . end)", claimed));
    return here.run("gossipref check t").out;
  };
  for (const char* rest : {R"("steps": [])", R"("steps": [{"step": "seed", "probability": 0.1}])",
                           R"("steps": ["pull"], "random_failures": 9)"}) {
    EXPECT_THAT(contradiction("5", "4294967301", rest),
                AllOf(HasSubstr("seed 4294967301, with the drawn source"),
                      HasSubstr("the seed cut to 32 bits (5)")));
    EXPECT_THAT(contradiction("9007199254740992", "9007199254740993", rest),
                HasSubstr("rounded through a double"));
  }
  const Scenario made{.n = 90, .seed = Seed{7}};
  const NodeId source = source_nodes(made, failed_nodes(made)).front();
  EXPECT_THAT(contradiction("7", "8", R"("steps": ["size"])"),
              AllOf(HasSubstr(fmt::format("with node {} as the source", index(source))),
                    Not(HasSubstr("for the seed"))));
}

TEST_F(Trust, OneOfAKindIsSingular) {
  trace(R"({"n": 1, "goal": "informed", "steps": ["size"]})", "calls");
  expect("replay t", 0, "in 1 of 1 step,");
  expect("check t", 0, "the one live node was informed");
  expect("diff t t", 0, "in 1 step,");
}

// Empty if the options allow no plan.
std::optional<Scenario> plan_if_any(const PlanRequest& request) {
  try {
    return plan(request);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

TEST(Label, FitsEveryPlanOfItsAlgorithmAndNoneOfAnother) {
  std::map<Algorithm, int> planned;
  for (std::uint32_t number = 0; number < sample_size(1500, 40'000); ++number) {
    std::uint32_t drawn = 0;
    const auto below = [&](std::uint64_t bound) {
      return scale(philox(Seed{1}, {number, ++drawn, 0, 0}), bound);
    };
    const auto any_size = [&](std::uint64_t bits) { return 1 + below(2ULL << below(bits)); };
    PlanRequest request{kAlgorithms.at(below(kAlgorithms.size())).algorithm,
                        any_size(below(2) == 0 ? 12 : 62),
                        static_cast<Profile>(below(3)),
                        {below(2) * below(99), 100}};
    if (takes_delta(request.algorithm)) request.delta = any_size(log2(request.n).ceil() + 1);
    if (below(4) == 0) request.max_pulls = below(3);
    if (below(4) == 0) request.assumed_n = any_size(62);
    std::optional<Scenario> scenario = plan_if_any(request);
    if (!scenario) continue;
    ++planned[request.algorithm];
    ASSERT_EQ(doubt_about_label(*scenario).value_or(Caveat{}).text, "") << number;
    scenario->algorithm = kAlgorithms.at(below(kAlgorithms.size())).name;
    if (scenario->steps.empty() || scenario->algorithm == name_of(request.algorithm)) continue;
    ASSERT_THAT(doubt_about_label(*scenario).value_or(Caveat{}).text,
                EndsWith(fmt::format("is {}'s", name_of(request.algorithm))));
  }
  EXPECT_EQ(planned.size(), kAlgorithms.size());
}

TEST(Label, FitsEveryProvedPlan) {
  for (const Theorem& theorem : kTheorems) {
    for (const PlanRequest& request : requests_for(theorem))
      ASSERT_EQ(doubt_about_label(plan(request)).value_or(Caveat{}).text, "") << request.n;
  }
}

TEST(Label, IsDoubtedIfThePlanIsCutShortOrUnknown) {
  const auto doubt = [](Algorithm algorithm, std::size_t steps, const std::string& label) {
    Scenario scenario = plan({algorithm, 1000});
    scenario.steps.resize(steps, {step::Size{}});
    scenario.algorithm = label;
    return doubt_about_label(scenario).value_or(Caveat{}).text;
  };
  EXPECT_THAT(doubt(Algorithm::kCluster2, 5, "cluster2"), HasSubstr("ends after step 5"));
  EXPECT_THAT(doubt(Algorithm::kPush, 3, "push"), HasSubstr("ends after step 3"));
  EXPECT_THAT(doubt(Algorithm::kPush, 99, "push"), HasSubstr(", size, in that place"));
  EXPECT_THAT(doubt(Algorithm::kPush, 3, "mine"), HasSubstr("no algorithm of that name"));
}

}  // namespace
}  // namespace gossip::testing
