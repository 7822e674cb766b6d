// Sweeps under faults, their CSV, and their percentiles.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <gossipref/experiments/report/idle_faults.hpp>

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

const std::string kFaultySweep =
    "gossipref sweep thrift push-pull --n 40 --seeds 2 --loss none,1/3,0.1@2-5 --crash "
    "none,0.1@2-4 "
    "--crash-busiest none,2@3 --partition none,3-8 -o runs.csv";

TEST(SweepUnderFaults, KeepsItsOldRowsAndResumes) {
  const Workspace here;
  here.output_of("gossipref sweep thrift push-pull --n 40 --seeds 2 -o runs.csv");
  EXPECT_THAT(here.read("runs.csv"), Not(HasSubstr("loss")));
  EXPECT_THAT(here.run(kFaultySweep).error, HasSubstr("runs 96 (new 92, already there 4)"));
  EXPECT_THAT(here.read("runs.csv"), HasSubstr(",0.333333333333333,0.1@2-4,2@3,3 to 8,"));
  EXPECT_THAT(here.run("truncate -s -30 runs.csv; " + kFaultySweep).error,
              HasSubstr("(new 1, already there 95)"));
  EXPECT_THAT(here.run("gossipref sweep thrift --n 40 --seeds 3 -o runs.csv").error,
              HasSubstr("(new 1, already there 2)"));
  const auto results = experiments::read_results({here.path("runs.csv")});
  EXPECT_EQ(results.samples.size(), 2);
  EXPECT_EQ(results.under_faults.size(), 46);
  const experiments::Row& row = results.under_faults.rbegin()->second.runs.rbegin()->second;
  EXPECT_EQ(here.run(run_command_for(row) + " --json | jq -j '.digest, \" \", .lost_calls'").out,
            row.digest + " " + std::to_string(row.lost_calls.value()));
}

TEST(SweepUnderFaults, StoredFilesOfVersion3StillOpen) {
  const auto results =
      experiments::read_results({GOSSIPREF_SOURCE_DIR "/tests/experiments/version-3/runs.csv"});
  EXPECT_EQ(results.unusable.count, 0);
  EXPECT_EQ(results.under_faults.size(), 14);
  const std::string owners =
      "sed '1s/$/,loss/; 2,$s/$/,0.5/' \"$SOURCE/tests/experiments/version-2/runs.csv\"";
  Workspace().output_of(owners + " | gossipref gate - --max-misses 1");
}

TEST(IdleFaults, AreNamedWithTheirCause) {
  const std::string ended = " never struck, since every run had ended by round ";
  const std::string rounded = " never struck, since that share of 40 nodes rounds down to none";
  const std::vector<std::pair<std::string, std::string>> settings{
      {"--loss 0.2 --crash 0.1@2-3 --crash-busiest 2@3 --partition 2-3 --fail 0.1", ""},
      {"--loss 0 --crash 0@2 --crash-busiest 0@2", ""},
      {"--crash 0.1@500-600", "--crash 0.1@500-600" + ended},
      {"--crash 0.1@2-100000", "--crash 0.1@2-100000" + ended},
      {"--crash 0.1@2-100000 --crash-busiest 2@3", "--crash 0.1@2-100000" + ended},
      {"--crash 0.1@2 --crash-busiest 2@500", "--crash-busiest 2@500" + ended},
      {"--loss 0.2 --partition 500-600", "--partition 500-600" + ended},
      {"--loss 0.2@500 --partition 2-3", "--loss 0.2@500" + ended},
      {"--loss 0.000001@1", "--loss 0.000001@1 never struck, since no call was lost"},
      {"--crash 0.02@2 --crash-busiest 1@2", "--crash 0.02@2" + rounded},
      {"--fail 0.02", "--fail 0.02" + rounded}};
  for (const auto& [options, expected] : settings) {
    const Workspace here;
    here.output_of("gossipref sweep thrift --n 40 --seeds 3 -o runs.csv " + options);
    const auto results = experiments::read_results({here.path("runs.csv")});
    const auto sentences = faults_that_never_struck(*results.all_samples().begin()->second);
    ASSERT_EQ(sentences.size(), expected.empty() ? 0 : 1) << options;
    for (const std::string& sentence : sentences) EXPECT_THAT(sentence, HasSubstr(expected));
  }
}

TEST(Percentiles, AreGivenOnlyWhereTheRunsBearThem) {
  experiments::Sample sample;
  const auto add = [&](std::uint64_t rounds, Verdict verdict = Verdict::kHeld) {
    sample.runs[Seed{sample.runs.size()}] = {.verdict = verdict, .rounds_to_inform = rounds};
  };
  add(1);
  EXPECT_EQ(sample.percentile_of_rounds(50), std::nullopt);
  for (std::uint64_t rounds = 2; rounds <= 99; ++rounds) add(rounds);
  EXPECT_EQ(sample.percentile_of_rounds(50), 50);
  EXPECT_EQ(sample.percentile_of_rounds(99), std::nullopt);
  add(1, Verdict::kMiss);
  EXPECT_EQ(sample.percentile_of_rounds(99), 99);
  EXPECT_EQ(sample.percentile_of_rounds(100), HUGE_VAL);
  add(1, Verdict::kMiss);
  EXPECT_EQ(sample.percentile_of_rounds(99), HUGE_VAL);
}

}  // namespace
}  // namespace gossip::testing
