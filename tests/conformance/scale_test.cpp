// Large cases, repetitions, jobs, and the time that each may take.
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

const std::string kFastEngine = "gossipref run --engine fast --scenario - --trace -";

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
