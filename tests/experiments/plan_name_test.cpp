// The rows of two plans never make one sample, and files of CSV version 1 open and resume.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <gossipref/experiments/csv/rows.hpp>
#include <gossipref/experiments/plan_name.hpp>
#include <sstream>

namespace gossip::testing {
namespace {

using experiments::name_of_plan;
using ::testing::HasSubstr;
using ::testing::Not;

class Version1Csv : public ::testing::Test {
 protected:
  Version1Csv() { workspace.write("a.csv", stored); }

  [[nodiscard]] std::string sweep(const std::string& arguments) const {
    const Outcome outcome = workspace.run("gossipref sweep --threads 1 -o a.csv " + arguments);
    EXPECT_EQ(outcome.exit, 0) << outcome.error;
    return outcome.error;
  }

  const std::string stored =
      read_file(GOSSIPREF_SOURCE_DIR "/tests/experiments/version-1/runs.csv");
  Workspace workspace;
};

}  // namespace

// Its columns say "--fail 0.1 --tolerate 0.1", which now is another plan.
TEST(PlanNames, TellARowOfTheShorterProvedCluster2FromOneOfTheTolerant) {
  const Workspace here;
  here.write(
      "a.csv",
      R"(algorithm,n,seed,profile,fail,tolerate,delta,max_pulls,rumor_bits,engine,verdict,violation,rounds,rounds_to_inform,calls,messages,bits,calls_to_inform,messages_to_inform,bits_to_inform,max_fan_in,max_message_ids,alive,informed,clustered,clusters,min_cluster_size,max_cluster_size,digest,max_rounds,hide_n,cut,locality,plan_id
cluster2,16777216,1,proved,0.1,0.1,,,,fast,held,,58,58,105793803,104092769,2946756552,105793803,104092769,2946756552,,10,15099495,15099495,15099495,1,15099495,15099495,fccb9ca6b895d5e0,,,,,p0c758a49e066
cluster2,16777216,1,proved,0.1,0.1,,,,fast,held,,63,63,258157476,258080130,6193923120,258157476,258080130,6193923120,,1,15099495,15099495,15099495,1,15099495,15099495,72864f77df44681f,,,,,pafce68519674
)");
  const Outcome outcome = here.run(
      "gossipref sweep cluster2 --profile proved --n 2^24 --fail 0.1 --tolerate 0,0.1 --seeds 1 -o "
      "a.csv");
  EXPECT_THAT(outcome.error, HasSubstr("(new 0, already there 2)"));
}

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

TEST_F(Version1Csv, OpensWhole) {
  const experiments::CsvContent content = experiments::read_rows("", stored);
  std::string again = experiments::csv_header(experiments::CsvVersion::k1) + "\n";
  for (const auto& [line, row] : content.rows)
    again += experiments::csv_line(row, experiments::CsvVersion::k1) + "\n";
  EXPECT_EQ(again, stored);
  EXPECT_THAT(workspace.output_of("gossipref report a.csv -o out && cat out/report.md"),
              AllOf(HasSubstr("rests on 17 runs"),
                    HasSubstr("does not make: 1, such as cluster1 --n 1024 --profile paper")));
}

TEST_F(Version1Csv, ResumesAsItIsWhereThePlansAreTheSame) {
  EXPECT_THAT(sweep("cluster2 --n 1024 --profile paper,practical --seeds 4"),
              HasSubstr("new 2, already there 6"));
  EXPECT_TRUE(workspace.read("a.csv").starts_with(stored));
  EXPECT_EQ(workspace.output_of("awk -F, '{ print NF }' a.csv | uniq; ls"), "29\na.csv\n");
}

TEST_F(Version1Csv, LosesNoRowOfAPlanThatHasChanged) {
  const std::string arguments = "cluster1 --n 1024 --profile paper,practical --seeds 4";
  EXPECT_THAT(sweep(arguments), AllOf(HasSubstr("another plan made: 3, moved to a.csv.superseded"),
                                      HasSubstr("new 5, already there 3")));
  EXPECT_THAT(sweep(arguments), AllOf(HasSubstr("new 0"), Not(HasSubstr("another plan"))));
  const std::string both = workspace.output_of("cut -d, -f1-29 a.csv a.csv.superseded");
  std::istringstream lines(stored);
  for (std::string line; std::getline(lines, line);) EXPECT_THAT(both, HasSubstr(line + "\n"));
  EXPECT_EQ(workspace.output_of("grep ^cluster1.*paper a.csv"),
            workspace.output_of("gossipref sweep cluster1 --n 1024 --profile paper --seeds 4 "
                                "--threads 1 -o - | tail -n +2"));
  workspace.expect_refusal("gossipref report a.csv a.csv.superseded -o out",
                           "another plan made an earlier row of cluster1 --n 1024 --profile paper");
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

TEST(Sweep, MakesAgainTheRowsThatNameAnotherPlan) {
  const Workspace workspace;
  const std::string sweep = "gossipref sweep push --n 50 --seeds 3 --threads 1 -o a.csv";
  const std::string whole = workspace.output_of(sweep + " && cat a.csv");
  workspace.output_of("sed -i '4s/,p[0-9a-f]*$/,p000000000000/' a.csv");
  workspace.expect_refusal("gossipref report a.csv -o out", "line 4: another plan made");
  EXPECT_THAT(workspace.run(sweep).error, HasSubstr("new 1, already there 2"));
  EXPECT_EQ(workspace.read("a.csv"), whole);
  EXPECT_THAT(workspace.read("a.csv.superseded"), HasSubstr("p000000000000\n"));
}

}  // namespace gossip::testing
