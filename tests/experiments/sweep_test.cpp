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

TEST(Sweep, ThatWasKilledPassesNoGate) {
  const Workspace here;
  const Outcome killed = here.run(R"(
    gossipref sweep thrift --n 64 --seeds 2000000 -o long.csv &
    until [ $(cat long.csv | wc -l) -gt 3 ]; do sleep 0.01; done
    kill -KILL $!; wait; gossipref gate long.csv --max-misses 1)");
  EXPECT_EQ(killed.exit, 1);
  EXPECT_THAT(killed.out, HasSubstr("a sweep has not finished, as long.csv.unfinished shows"));
  EXPECT_EQ(here.run("cp long.csv copy.csv; gossipref gate copy.csv --baseline long.csv").exit, 3);
  here.output_of(
      "gossipref sweep thrift --n 64 --seeds 9 -o long.csv && gossipref gate long.csv --max-misses "
      "1");
}

}  // namespace gossip::testing
