// What the docs publish is what the program makes now.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/experiments/csv/rows.hpp>
#include <gossipref/experiments/report/results.hpp>
#include <gossipref/runs/engines.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip::testing {
namespace {

std::string doc(const std::string& name) { return read_file(GOSSIPREF_SOURCE_DIR "/" + name); }

}  // namespace

TEST(Published, RunsAreThoseOfThePresentPlansAndEngine) {
  auto results = experiments::read_results({GOSSIPREF_SOURCE_DIR "/docs/results/runs.csv",
                                            GOSSIPREF_SOURCE_DIR "/docs/results/faults.csv"});
  EXPECT_THAT(results.unusable.named, ::testing::IsEmpty());
  for (const Setting& setting : results.of_other_plans())
    ADD_FAILURE() << experiments::run_arguments(setting) << " has changed: run scripts/results";
  results.samples.merge(results.under_faults);
  for (const auto& [setting, sample] : results.samples) {
    const bool is_quick = setting.protocol.is_node_program() && setting.faults.any();
    if (setting.n > (is_quick ? 1U << 16U : 4096U) || (kIsSanitized && setting.faults.any()))
      continue;
    const experiments::Row& stored = sample.runs.begin()->second;
    experiments::Row now =
        experiments::row_of(setting, stored.seed,
                            make_run(request_for(setting, stored.seed),
                                     {.measure_fan_in = stored.costs.max_fan_in.has_value()}));
    now.engine = stored.engine;
    now.plan = stored.plan;
    EXPECT_EQ(csv_line(now), csv_line(stored)) << "run scripts/results";
  }
}

TEST(Published, ReadmeRepeatsFiguresOfTheResultsPage) {
  const std::string readme = doc("README.md");
  const std::string page = doc("docs/evidence/results.md");
  const auto row_of = [](std::string_view text, std::string_view name) {
    const std::size_t start = text.find(fmt::format("\n| {} |", name)) + 1;
    return split(text.substr(start, text.find('\n', start) - start), "|");
  };
  for (const auto& [algorithm, name] : kAlgorithms) {
    if (takes_delta(algorithm)) continue;
    const auto whole = row_of(page, name);
    EXPECT_THAT(row_of(readme, name),
                ::testing::ElementsAre("", whole.at(1), whole.at(3), whole.at(4), whole.at(7), ""));
  }
  const auto thrift = row_of(page, "thrift");
  EXPECT_THAT(readme, ::testing::HasSubstr(
                          fmt::format("after{}rounds and{}calls", thrift.at(3), thrift.at(4))));
  for (const char* rounds : {"10.00", "13.30", "16.20", "17.75"}) {
    EXPECT_THAT(readme, ::testing::HasSubstr(rounds));
    EXPECT_THAT(doc("docs/evidence/which-protocol.md"), ::testing::HasSubstr(rounds));
  }
  for (const char* crossing : {"near 2^90", "near 2^135"}) {
    EXPECT_THAT(readme, ::testing::HasSubstr(crossing));
    EXPECT_THAT(page, ::testing::HasSubstr(crossing));
  }
}

TEST(Published, ScenarioSquaresThreeTimes) {
  SKIP_UNDER_SANITIZERS();
  std::string turns;
  const std::string table = doc("docs/data/squaring.csv");
  for (const std::string_view line : split(table, "\n")) {
    const auto cells = split(line, ",");
    if (cells[0] == "scenario" && cells.at(1) != "0")
      turns += fmt::format("s = {}: smallest {}; ", cells.at(2), cells.at(5));
  }
  EXPECT_EQ(std::count(turns.begin(), turns.end(), ';'), 3);
  // All checks take over a minute.
  const bool is_checked = sample_size(0, 1) == 1;
  EXPECT_THAT(
      Workspace().output_of(std::string("engine=") + (is_checked ? "reference" : "fast") + R"(
    gossipref run --scenario "$SOURCE/docs/data/squaring.json" --engine $engine --json | jq -r '
      [.verdict, .unchecked == [], (.claims[] | select(.source == "Lemma 6") | .verdict, .measured)]
      | map(tostring) | join(" ")')"),
      ::testing::StartsWith(fmt::format("held {} met {}", is_checked, turns)));
}

}  // namespace gossip::testing
