// Large cases, repetitions, jobs, and the time that each may take.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/properties/conformance/conform.hpp>
#include <gossipref/properties/conformance/weight.hpp>
#include <gossipref/properties/shrink.hpp>
#include <gossipref/support/printable.hpp>
#include <planted/catalogue.hpp>

namespace gossip::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

const std::string kFastEngine = "gossipref run --engine fast --scenario - --trace -";
const std::string kFewPulls = "gossipref conform --timeout 120 --cases 2 --steps pull-rumor ";

TEST(MaxN, LowersOrRaisesTheLargestCase) {
  SKIP_UNDER_SANITIZERS();
  const Workspace here;
  EXPECT_THAT(
      here.output_of("gossipref conform --cases 20 --steps size --max-n 3 -- " + kFastEngine),
      HasSubstr("reach: 3 nodes,"));
  EXPECT_THAT(here.output_of(kFewPulls + "--max-n 2^20 -- " + kFastEngine),
              AllOf(HasSubstr("reach: 1048576 nodes,"), HasSubstr("only digests"),
                    Not(HasSubstr("too large")), HasSubstr("PASS")));
  here.expect_refusal("gossipref conform --max-n 1 -- true", "--max-n");
  here.expect_refusal("gossipref conform --max-n 2^27 --mode rules -- true", "--max-n");
}

TEST(MaxN, HoldsDigestsAndCostsAgainstTheFastEngine) {
  const Workspace here;
  for (const auto& [key, change] :
       {std::pair("digest", R"(= "0123456789abcdef")"), {"bits", "+= 1"}}) {
    here.write("candidate",
               fmt::format(
                   R"({} | jq -c 'if env.GOSSIPREF_LEVEL and .rounds == 1 then .{} {} else . end')",
                   kFastEngine, key, change));
    const Outcome outcome = here.run(kFewPulls + "--max-n 20000 --shrink-time 0 -- bash candidate");
    EXPECT_EQ(outcome.exit, 1);
    EXPECT_THAT(outcome.out, AllOf(HasSubstr("first difference at step 1"), HasSubstr(key)));
  }
  EXPECT_EQ(here.run("cd gossipref-failure; gossipref diff candidate.jsonl reference.jsonl").exit,
            1);
}

TEST(MaxN, IsNoPassWhereNoStepRanAtThatSize) {
  SKIP_UNLESS_FULL();
  const Candidate states_only = [](const Scenario& scenario, std::size_t most_bytes) {
    EXPECT_TRUE(scenario.steps.empty() || scenario.n < 6'000'000);
    const std::string command = shell_word(GOSSIPREF_BINARY_DIR) + "/" + kFastEngine;
    return command_candidate({"bash", "-c", command}, std::chrono::seconds(120))(scenario,
                                                                                 most_bytes);
  };
  const ConformResult result =
      conform(states_only, {.cases = 2, .steps = StepSet{"size"}, .max_n = 6'000'000});
  EXPECT_FALSE(result.passed());
  EXPECT_THAT(describe(result), AllOf(HasSubstr("no step ran at n = 6000000"),
                                      HasSubstr("GOSSIPREF_LEVEL"), HasSubstr("INCOMPLETE")));
}

TEST(LevelSteps, IsInvitedOnlyForALargeCaseInTheModeExact) {
  const Workspace here;
  here.write("large", R"({"n": 16385, "steps": ["size"]})");
  here.write("candidate",
             "echo \"<$GOSSIPREF_LEVEL>\" >> levels; gossipref run --scenario - --trace -");
  here.output_of(
      "export GOSSIPREF_LEVEL=steps; for mode in exact rules; do "
      "gossipref conform --mode $mode --scenario large -- bash candidate || exit; done");
  EXPECT_EQ(here.read("levels"), "<>\n<steps>\n<>\n<>\n");
}

TEST(Repeat, FindsARaceAndCallsItFlaky) {
  const Case large{"large", {.n = 1001, .steps = {{step::PullRumor{}}}}};
  EXPECT_TRUE(
      conform(engine_candidate(racing_once_in_50(40)), {.given = {{large}}, .repeat = 9}).passed());
  const ConformResult result =
      conform(engine_candidate(racing_once_in_50(40)), {.given = {{large}}, .repeat = 10});
  ASSERT_TRUE(result.failure);
  EXPECT_TRUE(result.failure->is_flaky);
}

TEST(Jobs, GiveTheVerdictOfOneJob) {
  std::vector<Engine> engines{reference_engine};
  for (const PlantedBug& bug : planted_bugs()) {
    if (bug.name == "dissolve-one-high") engines.push_back(bug.engine);
  }
  for (const Engine& engine : engines) {
    ConformOptions options{
        .cases = 20, .steps = StepSet{"dissolve", "recruit"}, .time_to_shrink = {}, .max_n = 50};
    const ConformResult alone = conform(engine_candidate(engine), options);
    options.jobs = 5;
    const ConformResult together = conform(engine_candidate(engine), options);
    EXPECT_EQ(alone.passed(), &engine == &engines.front());
    EXPECT_EQ(together.cases_run, alone.cases_run);
    EXPECT_EQ(describe(together), describe(alone));
  }
}

// Each case after the opening one waits for another to start.
TEST(Jobs, RunSideBySide) {
  const Workspace here;
  here.write("candidate", R"sh(echo >> started
    until (($(wc -l < started) != 2)); do sleep 0.01; done
    gossipref run --scenario - --trace -)sh");
  here.output_of(
      "gossipref conform --jobs 2 --cases 3 --steps size --timeout 120 -- bash candidate");
}

TEST(Time, GrowsWithTheCase) {
  EXPECT_EQ(Weight({.n = 40, .steps = {{step::MergeDown{}}}}).time_factor(), 1);
  SKIP_UNDER_SANITIZERS();
  const Workspace here;
  here.write("large", R"({"n": 2000000, "steps": ["size"]})");
  here.write("candidate", "test -z \"$GOSSIPREF_LEVEL\" || sleep 2.5; " + kFastEngine);
  here.output_of("gossipref conform --timeout 2 --scenario large -- bash candidate");
}

TEST(Shrinking, EndsACandidateThatHangsPastItsTime) {
  const Workspace here;
  here.write("case", R"({"n": 30, "steps": ["size", "pull"]})");
  // The opening case passes, the case fails four times, and the first smaller one hangs.
  here.write("candidate", R"sh(echo >> calls; calls=$(wc -l < calls); ((calls < 6)) || sleep 100000
    gossipref run --scenario - --trace -; ((calls == 1)))sh");
  EXPECT_THAT(here.run("gossipref conform --timeout 100000 --shrink-time 1 --scenario case -- bash "
                       "candidate")
                  .out,
              HasSubstr("Nothing shrank, since shrinking ran out of time"));
}

TEST(Shrinking, LowersAnNThatIsTooLargeToSpellOut) {
  const Scenario smallest = shrink(
      {.n = 1U << 26U, .steps = {{step::Pull{}}, {step::Size{}}}, .random_failures = 1U << 25U},
      [](const Scenario& scenario) { return scenario.n > 1U << 24U && !scenario.steps.empty(); });
  EXPECT_LT(smallest.n, 18'000'000);
  EXPECT_EQ(smallest.steps.size(), 1);
  EXPECT_NEAR(static_cast<double>(smallest.random_failures), static_cast<double>(smallest.n) / 2,
              9);
}

}  // namespace
}  // namespace gossip::testing
