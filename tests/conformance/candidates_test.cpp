// Every planted bug is caught.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/properties/conformance/conform.hpp>
#include <planted/catalogue.hpp>

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;

constexpr std::size_t kEveryNthBug = kIsSanitized ? 33 : 1;

// With GOSSIPREF_FULL each is a command, which is started for every case.
TEST(Conform, CatchesEveryPlantedBugInItsDefaultRun) {
  const std::vector<PlantedBug> bugs = planted_bugs();
  for (std::size_t position = 0; position < bugs.size(); position += kEveryNthBug) {
    const PlantedBug& bug = bugs[position];
    const Candidate candidate =
        sample_size(0, 1) == 0 ? engine_candidate(bug.engine)
                               : command_candidate({GOSSIPREF_BINARY_DIR "/planted_bug", bug.name},
                                                   std::chrono::seconds(120));
    const ConformResult result = conform(candidate, {.time_to_shrink = std::chrono::seconds(0)});
    ASSERT_TRUE(result.failure) << bug.name;
    EXPECT_EQ(result.failure->first.answer.exit_code, 0) << bug.name;
    EXPECT_EQ(result.failure->first.answer.misconduct, std::nullopt) << bug.name;
    EXPECT_GT(result.cases_run.size(), 1) << bug.name;
  }
}

TEST(ConformInProcess, JudgesAFunctionThatGivesOnlyStates) {
  const auto states_of = [](const Scenario& scenario) {
    std::vector<States> states;
    for (Simulation simulation(scenario); !simulation.done();)
      states.push_back(simulation.advance().states);
    return states;
  };
  const ConformResult result = conform(states_candidate(states_of), {.cases = 40});
  EXPECT_TRUE(result.passed());
  EXPECT_THAT(describe(result), HasSubstr("taken on trust: its costs"));
  const auto idle = [](const Scenario& scenario) {
    return std::vector(scenario.steps.size(), initial_states(scenario));
  };
  EXPECT_FALSE(conform(states_candidate(idle)).passed());
  EXPECT_THAT(
      describe(conform(states_candidate([](const Scenario&) { return std::vector<States>(); }))),
      HasSubstr("0 of 1 step\n"));
}

}  // namespace
}  // namespace gossip::testing
