#include <gmock/gmock.h>

#include <gossipref/experiments/shard.hpp>
#include <gossipref/reference/input_error.hpp>
#include <map>
#include <set>

namespace gossip::experiments {
namespace {

using Variables = std::map<std::string, std::string>;

std::string file_under(const Variables& variables) {
  return shard_from([&](const char* name) {
           return variables.contains(name) ? variables.at(name).c_str() : nullptr;
         })
      .own_path("out.d/runs.csv");
}

}  // namespace

TEST(Shard, SplitsTheSeedsEvenlyAndKeepsThemWhenTheSweepWidens) {
  const Setting setting{Algorithm::kPush, 100};
  std::multiset<Seed> all;
  for (std::uint64_t index = 0; index < 4; ++index) {
    const std::vector<Seed> own = Shard{index, 4}.seeds_of(setting, Seed{3}, 10);
    EXPECT_THAT(own.size(), ::testing::AnyOf(2U, 3U));
    EXPECT_THAT(own, ::testing::IsSubsetOf(Shard{index, 4}.seeds_of(setting, Seed{1}, 25)));
    all.insert(own.begin(), own.end());
  }
  for (std::uint64_t seed = 3; seed < 13; ++seed) EXPECT_EQ(all.count(Seed{seed}), 1U);
}

TEST(Shard, MayBeCountedFromZeroOrOne) {
  EXPECT_EQ(parse_shard("0/4"), parse_shard("4/4"));
  EXPECT_EQ(parse_shard("1/4"), (Shard{1, 4}));
}

TEST(Shard, TakesItsRankFromOpenMpiOrSlurm) {
  Variables job{{"SLURM_PROCID", "2"}, {"SLURM_NTASKS", "8"}};
  EXPECT_EQ(file_under(job), "out.d/runs.3-of-8.csv");
  job["SLURM_STEP_NUM_TASKS"] = "3";
  EXPECT_EQ(file_under(job), "out.d/runs.3-of-3.csv");
  job.insert({{"OMPI_COMM_WORLD_RANK", "0"}, {"OMPI_COMM_WORLD_SIZE", "5"}});
  EXPECT_EQ(file_under(job), "out.d/runs.1-of-5.csv");
  EXPECT_THROW(file_under({}), InputError);
}

TEST(Shard, RefusesABatchScriptWithoutSrun) {
  Variables job{{"SLURM_PROCID", "0"}, {"SLURM_NTASKS", "8"}};
  EXPECT_THROW(file_under(job), InputError);
  job["SLURM_STEP_ID"] = "0";
  EXPECT_EQ(file_under(job), "out.d/runs.1-of-8.csv");
  EXPECT_EQ(file_under({{"SLURM_PROCID", "0"}, {"SLURM_NTASKS", "1"}}), "out.d/runs.1-of-1.csv");
  EXPECT_EQ(file_under({{"SLURM_PROCID", "0"},
                        {"SLURM_STEP_NUM_TASKS", "2"},
                        {"PMI_RANK", "5"},
                        {"PMI_SIZE", "8"}}),
            "out.d/runs.6-of-8.csv");
}

// The variables are those that Slurm 22.05 gave.
TEST(Shard, LeavesOutAStepThatABatchScriptOnlyInherited) {
  const Variables inherited{{"SLURM_PROCID", "0"},
                            {"SLURM_NTASKS", "4"},
                            {"SLURM_GTIDS", "0"},
                            {"SLURM_JOB_NUM_NODES", "1"},
                            {"SLURM_STEP_ID", "0"},
                            {"SLURM_STEP_NUM_TASKS", "4"},
                            {"SLURM_STEP_NUM_NODES", "1"},
                            {"SLURM_STEP_TASKS_PER_NODE", "4"},
                            {"PMI_RANK", "1"},
                            {"PMI_SIZE", "4"}};
  EXPECT_THROW(file_under(inherited), InputError);
  const auto in_array = [&](Variables job) {
    job.insert(inherited.begin(), inherited.end());
    job.insert({{"SLURM_ARRAY_TASK_ID", "2"},
                {"SLURM_ARRAY_TASK_MIN", "1"},
                {"SLURM_ARRAY_TASK_MAX", "2"},
                {"SLURM_ARRAY_TASK_COUNT", "2"}});
    return file_under(job);
  };
  const char* const spread = "1(x4)";
  EXPECT_EQ(in_array({}), "out.d/runs.2-of-2.csv");
  EXPECT_EQ(in_array({{"SLURM_STEP_TASKS_PER_NODE", spread}, {"SLURM_STEP_NUM_NODES", "4"}}),
            "out.d/runs.2-of-2.csv");
  EXPECT_EQ(in_array({{"SLURM_STEP_TASKS_PER_NODE", spread}, {"SLURM_NTASKS", "1"}}),
            "out.d/runs.2-of-2.csv");
  EXPECT_EQ(in_array({{"PMI_SIZE", "3"}}), "out.d/runs.5-of-6.csv");
  EXPECT_EQ(in_array({{"SLURM_GTIDS", "0,1,2,3"}, {"PMI_RANK", "0"}}), "out.d/runs.5-of-8.csv");
}

TEST(Shard, AJobArrayMultipliesTheRanks) {
  Variables job{{"SLURM_ARRAY_TASK_ID", "12"},  {"SLURM_ARRAY_TASK_MIN", "10"},
                {"SLURM_ARRAY_TASK_MAX", "13"}, {"SLURM_ARRAY_TASK_COUNT", "4"},
                {"SLURM_PROCID", "0"},          {"SLURM_NTASKS", "2"}};
  EXPECT_EQ(file_under(job), "out.d/runs.3-of-4.csv");
  job["SLURM_STEP_NUM_TASKS"] = "2";
  EXPECT_EQ(file_under(job), "out.d/runs.5-of-8.csv");
  job["SLURM_ARRAY_TASK_COUNT"] = "3";
  EXPECT_THROW(file_under(job), InputError);
}

}  // namespace gossip::experiments
