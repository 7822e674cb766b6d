// A plan keeps its word, or warns.
#include <gmock/gmock.h>

#include <cmath>
#include <common/program.hpp>
#include <gossipref/experiments/csv/cells.hpp>
#include <gossipref/runs/plan_warning.hpp>

namespace gossip::testing {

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
