// A plan keeps its word, or warns.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <common/program.hpp>
#include <gossipref/experiments/csv/cells.hpp>
#include <gossipref/runs/plan_warning.hpp>

namespace gossip::testing {

TEST(Warnings, ComeFromRunPlanAndSweepAlike) {
  const Workspace workspace;
  const auto warnings_of = [&](const std::string& setting) {
    return workspace
        .run(
            fmt::format("{{ gossipref run {0} --engine fast; gossipref plan {0}; "
                        "gossipref sweep {0} --seeds 1 -o -; }} 2>&1 >/dev/null | grep -c ^warning",
                        setting))
        .out;
  };
  for (const char* setting :
       {"cluster2 --n 1500 --fail 0.9", "cluster2 --n 9000 --fail 0.9",
        "cluster1 --n 300 --fail 0.9", "cluster3 --n 300 --delta 160",
        "cluster3 --n 4096 --delta 64 --tolerate 0.25", "cluster2 --n 4096 --profile paper",
        "cluster2 --n 4096 --max-pulls 2", "push --n 4096 --fail 0.5 --tolerate 0"})
    EXPECT_EQ(warnings_of(setting), "3\n") << setting;
  for (const char* setting : {"cluster2 --n 65536", "cluster2 --n 4096 --fail 0.5",
                              "cluster1 --n 2", "cluster1 --n 1", "cluster3 --n 2^14 --delta 256",
                              "cluster2 --n 4096 --max-pulls 99", "push --n 99 --fail 0.9"})
    EXPECT_EQ(warnings_of(setting), "0\n") << setting;
}

TEST(Warnings, ChangeNeitherTheOutputNorTheExitCode) {
  const Outcome outcome = Workspace().run("gossipref plan cluster2 --n 99 --assume-n 50 --json");
  EXPECT_EQ(outcome.exit, 0);
  EXPECT_TRUE(outcome.out.starts_with("{"));
  EXPECT_EQ(
      outcome.error,
      "warning: this plan may miss in more than 1 of 10,000 runs: it is made for another n\n");
}

TEST(Warnings, CoverEveryCellOfTheMapThatMissedTooOften) {
  const std::string map = read_file(GOSSIPREF_SOURCE_DIR "/docs/data/misses.csv");
  experiments::CsvReader reader(map, ',');
  reader.next();
  std::size_t too_often = 0;
  while (const auto record = reader.next()) {
    const std::vector<std::string>& cells = record->cells;
    const Fraction failed{static_cast<std::uint64_t>(std::llround(100 * std::stod(cells[2]))), 100};
    Setting setting{own_protocol(cells[0]).value(), std::stoull(cells[1]), {}, failed, failed};
    if (!cells[3].empty()) setting.delta = std::stoull(cells[3]);
    const bool warns = plan_warning(setting).has_value();
    EXPECT_EQ(warns, cells[6] == "yes") << "line " << record->line << ": run scripts/miss-map";
    if (std::stoull(cells[5]) * 10'000 <= std::stoull(cells[4])) continue;
    ++too_often;
    EXPECT_TRUE(warns) << "line " << record->line;
  }
  EXPECT_GT(too_often, 20U);
}

}  // namespace gossip::testing
