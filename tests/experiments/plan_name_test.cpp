// The rows of two plans never make one sample, and files of CSV version 1 open.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/experiments/csv/rows.hpp>
#include <gossipref/experiments/plan_name.hpp>

namespace gossip::testing {

using experiments::name_of_plan;
using ::testing::HasSubstr;

// Stored rows carry these names. If one moves while its steps stay, every resumed sweep starts
// over.
TEST(PlanNames, FollowTheStepsAlone) {
  Scenario scenario = plan({Algorithm::kCluster2, 1024});
  EXPECT_EQ(name_of_plan(scenario), "pfbd8c1e35045");
  EXPECT_EQ(name_of_plan(plan({Algorithm::kSprint, 1024})), "p6fd7c6028d62");
  const std::string name = name_of_plan(scenario);
  scenario.seed = Seed{9};
  EXPECT_EQ(name_of_plan(scenario), name);
  ++std::get<step::Seed>(scenario.steps.front().step).probability.denominator;
  EXPECT_NE(name_of_plan(scenario), name);
}

TEST(ScenarioNames, FollowAllButTheSeedAndTheLabels) {
  using experiments::name_of_scenario;
  const Scenario plain{.n = 4, .steps = {{step::Pull{}}}, .goal = Goal::kInformed};
  EXPECT_EQ(name_of_scenario(plain), "pbb8133f3e5cc");
  Scenario other = plain;
  other.seed = Seed{9};
  other.algorithm = other.steps.front().procedure = "mine";
  EXPECT_EQ(name_of_scenario(other), name_of_scenario(plain));
  other.sources = ids({1});
  EXPECT_NE(name_of_scenario(other), name_of_scenario(plain));
}

TEST(Version1Csv, OpensWhole) {
  const std::string stored =
      read_file(GOSSIPREF_SOURCE_DIR "/tests/experiments/version-1/runs.csv");
  const Workspace workspace;
  workspace.write("a.csv", stored);
  const experiments::CsvContent content = experiments::read_rows("", stored);
  std::string again = experiments::csv_header(experiments::CsvVersion::k1) + "\n";
  for (const auto& [line, row] : content.rows)
    again += experiments::csv_line(row, experiments::CsvVersion::k1) + "\n";
  EXPECT_EQ(again, stored);
  EXPECT_THAT(workspace.output_of("gossipref report a.csv -o out && cat out/report.md"),
              AllOf(HasSubstr("rests on 17 runs"),
                    HasSubstr("does not make: 1, such as cluster1 --n 1024 --profile paper")));
}

TEST(PlanNames, KnowWhichRowsOfVersion1SquaredWithoutTheRepair) {
  using experiments::has_changed_since_version_1;
  constexpr std::uint64_t kN = 1U << 26U;
  EXPECT_TRUE(
      has_changed_since_version_1({.protocol = Algorithm::kCluster3, .n = kN, .delta = kN / 64}));
  EXPECT_FALSE(
      has_changed_since_version_1({.protocol = Algorithm::kCluster3, .n = kN, .delta = 256}));
  EXPECT_TRUE(has_changed_since_version_1({Algorithm::kCluster2, kN << 10U}));
  EXPECT_FALSE(has_changed_since_version_1({Algorithm::kCluster2, kN}));
  EXPECT_FALSE(has_changed_since_version_1({Algorithm::kCluster1, kN << 10U}));
  const experiments::CurrentPlan one_turn({Algorithm::kCluster2, kN << 4U});
  EXPECT_FALSE(one_turn.made({.setting = {Algorithm::kCluster2, kN << 4U}, .rounds = 66}));
  EXPECT_TRUE(one_turn.made({.setting = {Algorithm::kCluster2, kN << 4U}, .rounds = 57}));
}

}  // namespace gossip::testing
