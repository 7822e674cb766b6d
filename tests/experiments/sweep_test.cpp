#include <fmt/format.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/experiments/csv/rows.hpp>
#include <gossipref/support/numbers.hpp>
#include <nlohmann/json.hpp>

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;

const std::string kSmallSweep =
    "gossipref sweep cluster2 push-pull cluster3 --n 64..256 --delta 32 --fail 0,0.1 --seeds 7";

// The rows of these files, sorted.
std::string rows_in(const Workspace& workspace, const std::string& files) {
  return workspace.output_of("tail -q -n +2 " + files + " | sort");
}

// Returns how many columns `run --json` has too.
int expect_row_as_in_json(const Workspace& workspace, const std::string& arguments) {
  const std::string csv = workspace.output_of("gossipref sweep " + arguments + " --seeds 1 -o -");
  const auto json =
      nlohmann::json::parse(workspace.run("gossipref run " + arguments + " --json").out);
  const std::vector<std::string_view> lines = split(csv, "\n");
  const std::vector<std::string_view> names = split(lines.at(0), ",");
  const std::vector<std::string_view> cells = split(lines.at(1), ",");
  int shared = 0;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const auto found = json.find(names[column]);
    if (found == json.end()) continue;
    ++shared;
    const std::string text = found->is_string() ? found->get<std::string>() : found->dump();
    EXPECT_EQ(cells.at(column), found->is_null() ? "" : text) << names[column] << ": " << arguments;
  }
  return shared;
}

}  // namespace

TEST(Sweep, EachRowIsWhatRunReports) {
  const Workspace workspace;
  for (const auto& [algorithm, name] : kAlgorithms) {
    for (const char* engine : {"fast", "reference"}) {
      const std::string arguments =
          fmt::format("{} --n 300 --seed 5 --fail 1/3 --rumor-bits 100 --engine {} {}", name,
                      engine, takes_delta(algorithm) ? "--delta 64" : "");
      EXPECT_EQ(expect_row_as_in_json(workspace, arguments), 20);
    }
  }
  expect_row_as_in_json(workspace, "cluster2 --n 999 --profile paper --engine fast --fan-in");
  expect_row_as_in_json(workspace,
                        "cluster1 --n 999 --fail .5 --tolerate .4 --max-pulls 1 --engine fast");
}

TEST(Sweep, CostsToInformStopWithTheLastNodeInformed) {
  const std::string csv = Workspace().output_of("gossipref sweep push-pull --n 500 --seeds 1 -o -");
  const experiments::Row row = experiments::read_rows("", csv).rows.at(0).row;
  EXPECT_LT(row.rounds_to_inform, row.rounds);
  EXPECT_EQ(row.to_inform.calls, 500 * row.rounds_to_inform.value_or(0));
  EXPECT_EQ(row.costs.calls, 500 * row.rounds);
}

TEST(Sweep, ListsGoOnlyToTheAlgorithmsThatTheyChange) {
  const Outcome outcome = Workspace().run(
      "gossipref sweep push push cluster3 --n 64,1024 --delta 256 --profile paper --max-pulls 3 "
      "--seeds 1 -o - | cut -d, -f1,2,4,7,8 | tail -n +2 | sort");
  EXPECT_EQ(outcome.out, "cluster3,1024,paper,256,3\npush,1024,practical,,\npush,64,practical,,\n");
  EXPECT_THAT(outcome.error, HasSubstr("their delta: 1, such as cluster3 --n 64"));
}

TEST(Sweep, AMissIsDataAndAViolationIsAFailure) {
  const Workspace workspace;
  const std::string sweep = "gossipref sweep cluster2 --n 999 --max-pulls 0 --seeds 2 -o a.csv";
  const Outcome missed = workspace.run(sweep);
  EXPECT_EQ(missed.exit, 0);
  EXPECT_THAT(missed.error, HasSubstr("misses 2, violations 0"));
  const Outcome broken =
      workspace.run("sed -i '2s/,miss,,/,violation,model.rounds,/' a.csv; " + sweep);
  EXPECT_EQ(broken.exit, 1);
  EXPECT_THAT(broken.error, HasSubstr("misses 1, violations 1\nmodel.rounds broke; see it with: "
                                      "gossipref run cluster2 --n 999 --max-pulls 0 --seed"));
}

TEST(Sweep, ResumesFromAFileCutAtAnyPlace) {
  const Workspace workspace;
  const std::string sweep = "gossipref sweep push --n 9 --seeds 2 --threads 1 -o a.csv";
  const std::string whole = workspace.output_of(sweep + " && cat a.csv");
  for (std::size_t cut = 0; cut <= whole.size(); cut += whole.size() - cut > 24 ? 13U : 1U) {
    workspace.write("a.csv", whole.substr(0, cut));
    EXPECT_EQ(workspace.output_of(sweep + " && cat a.csv"), whole) << "cut at " << cut;
  }
}

TEST(Sweep, KilledAndStartedAgainItLosesAndRepeatsNoRow) {
  SKIP_UNDER_SANITIZERS();
  const Workspace workspace;
  const std::string sweep = "gossipref sweep cluster2 --n 2^12 --seeds 1000 --threads 2";
  // Each victim is killed as soon as it has added something.
  workspace.output_of(fmt::format(R"(
    {0} -o whole.csv; head -n 1 whole.csv >a.csv
    for attempt in 1 2 3; do
      size=$(stat -c %s a.csv)
      {0} -o a.csv & victim=$!
      while kill -0 $victim && (($(stat -c %s a.csv) == size)); do :; done
      kill -9 $victim; wait $victim
    done
    {0} -o a.csv)",
                                  sweep));
  EXPECT_EQ(rows_in(workspace, "a.csv"), rows_in(workspace, "whole.csv"));
  EXPECT_THAT(workspace.run(sweep + " -o a.csv").error, HasSubstr("new 0, already there 1000"));
}

TEST(Sweep, ResumesAfterTheDiskWasFull) {
  const Workspace workspace;
  const Outcome cut = workspace.run("ulimit -f 2; " + kSmallSweep + " -o a.csv");
  EXPECT_EQ(cut.exit, 2);
  EXPECT_THAT(cut.error, HasSubstr("cannot write a.csv"));
  workspace.output_of(kSmallSweep + " -o a.csv && " + kSmallSweep + " -o whole.csv");
  EXPECT_EQ(rows_in(workspace, "a.csv"), rows_in(workspace, "whole.csv"));
}

TEST(Sweep, ARowIsMadeAgainOnlyToCheckOrMeasureMore) {
  const Workspace workspace;
  const auto says = [&](const std::string& options) {
    return workspace.run("gossipref sweep push --n 50 --seeds 3 -o a.csv " + options).error;
  };
  EXPECT_THAT(says(""), HasSubstr("new 3"));
  EXPECT_THAT(says("--seed 2"), HasSubstr("new 1"));
  EXPECT_THAT(says("--fan-in"), HasSubstr("new 3"));
  EXPECT_THAT(says("--engine reference --seed 3"), HasSubstr("new 3"));
  EXPECT_THAT(says("--fan-in --seed 3"), HasSubstr("new 0"));
}

TEST(Sweep, ShardsUnderParallelAndMpirunEqualTheSingleRun) {
  const Workspace workspace;
  workspace.output_of(kSmallSweep + " -o whole.csv");
  workspace.output_of("PARALLEL_HOME=$PWD parallel " + kSmallSweep +
                      " --shard {}/3 -o part{}.csv ::: 1 2 3");
  // So written, Open MPI 4 and 5 both start without ssh and without a network.
  workspace.output_of(
      "mpirun --allow-run-as-root --oversubscribe --mca plm_rsh_agent false "
      "--mca oob_tcp_if_include 127.0.0.0/8 -np 3 " +
      kSmallSweep + " --shard auto -o ranks.csv");
  EXPECT_EQ(workspace.output_of("wc -l <whole.csv"), "127\n");
  EXPECT_EQ(rows_in(workspace, "part[123].csv"), rows_in(workspace, "whole.csv"));
  for (int shard = 1; shard <= 3; ++shard) {
    EXPECT_EQ(rows_in(workspace, fmt::format("ranks.{}-of-3.csv", shard)),
              rows_in(workspace, fmt::format("part{}.csv", shard)));
  }
}

TEST(Sweep, LeavesAloneAFileThatItCannotResume) {
  const Workspace workspace;
  const std::string header = experiments::csv_header() + "\n";
  for (const auto& [content, cause] :
       {std::pair<std::string, std::string>{"my notes", "does not start with the header"},
        {replace_all(header, ",", ";"), "does not start with the header"},
        {header + "push,12\ncut", "a.csv, line 2: the header has 34 cells"}}) {
    workspace.write("a.csv", content);
    workspace.expect_refusal(kSmallSweep + " -o a.csv", cause);
    EXPECT_EQ(workspace.read("a.csv"), content);
  }
  workspace.expect_refusal("flock b.csv " + kSmallSweep + " -o b.csv", "another sweep is writing");
}

TEST(Sweep, RefusesBadOptionsBeforeItMakesAFile) {
  const Workspace workspace;
  for (const auto& [options, cause] : std::vector<std::pair<std::string, std::string>>{
           {"--n 8 --seeds 1", "ALGORITHM is missing"},
           {"psh --n 8 --seeds 1", "did you mean 'push'"},
           {"push --n 8 --seeds 0", "too small"},
           {"push --n 8 --seeds 1e9", "over the limit"},
           {"push --n 8 --seeds 2 --seed 18446744073709551615", "last seed"},
           {"push --n 8 --seeds 1 --fail 0,1", "not a share"},
           {"push --n 8 --seeds 1 --delta 64", "leave --delta out"},
           {"push cluster3 --n 999 --seeds 1", "needs a delta"},
           {"cluster3 --n 64,999 --seeds 1 --delta 64,5000", "for n = 999 use"},
           {"push --n 8,2^30 --seeds 1 --engine reference", "--engine fast"},
           {"push --n 8 --seeds 1 --shard 5/4", "too large"},
           {"push --n 8 --seeds 1 --shard half", "is not I/K"}}) {
    workspace.expect_refusal("gossipref sweep " + options + " -o a.csv", cause);
  }
  EXPECT_EQ(workspace.output_of("ls"), "");
}

}  // namespace gossip::testing
