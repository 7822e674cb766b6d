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
  // The page has two decimals, and the README one.
  const auto numbers_in = [](std::string_view cell) {
    std::vector<double> numbers;
    for (const std::string_view part : split(cell, "("))
      numbers.push_back(std::stod(std::string(part)));
    return numbers;
  };
  const auto are_near = [](const std::vector<double>& numbers) {
    return ::testing::Pointwise(::testing::DoubleNear(0.055), numbers);
  };
  constexpr std::size_t kToInform = 3;
  constexpr std::size_t kInAll = 4;
  constexpr std::size_t kCalls = 5;
  constexpr std::size_t kFanIn = 8;
  for (const auto& [algorithm, name] : kAlgorithms) {
    if (takes_delta(algorithm)) continue;
    const auto whole = row_of(page, name);
    const auto brief = row_of(readme, name);
    std::vector<double> rounds = numbers_in(whole.at(kInAll));
    if (whole.at(kToInform) != whole.at(kInAll))
      rounds.push_back(numbers_in(whole.at(kToInform))[0]);
    EXPECT_THAT(numbers_in(brief.at(2)), are_near(rounds)) << name;
    EXPECT_THAT(numbers_in(brief.at(3)), are_near(numbers_in(whole.at(kCalls)))) << name;
    EXPECT_EQ(brief.at(4), whole.at(kFanIn)) << name;
  }
  const auto thrift = row_of(page, "thrift");
  EXPECT_THAT(readme, ::testing::HasSubstr(fmt::format("after {:.1f} rounds and {:.1f} calls",
                                                       numbers_in(thrift.at(kInAll))[0],
                                                       numbers_in(thrift.at(kCalls))[0])));
  for (const char* rounds : {"10.00", "13.30", "16.20", "17.75"}) {
    EXPECT_THAT(readme, ::testing::HasSubstr(rounds));
    EXPECT_THAT(doc("docs/evidence/which-protocol.md"), ::testing::HasSubstr(rounds));
  }
  for (const char* crossing : {"near 2^90", "near 2^135"}) {
    EXPECT_THAT(readme, ::testing::HasSubstr(crossing));
    EXPECT_THAT(page, ::testing::HasSubstr(crossing));
  }
}

TEST(Published, HeadlinesOfTheResultsPageFollowFromTheRuns) {
  using namespace experiments;
  using enum Algorithm;
  const Results results = read_results({GOSSIPREF_SOURCE_DIR "/docs/results/runs.csv"});
  std::map<double, std::string> by_ratio;
  for (const auto& [setting, sample] : results.samples) {
    const Setting rival{kPushPull, setting.n, {}, setting.fail, setting.fail};
    const std::optional<double> ours = sample.mean(rounds_to_inform);
    const std::optional<double> theirs = results.at(rival).mean(rounds_to_inform);
    if (!is_in_paper(setting.protocol) || !ours || !theirs) continue;
    by_ratio[*ours / *theirs] =
        fmt::format("The nearest is {} at {} nodes, with {:.1f} rounds against {:.1f}.",
                    setting.protocol.name(), spell_size(setting.n), *ours, *theirs);
  }
  ASSERT_FALSE(by_ratio.empty());
  EXPECT_GT(by_ratio.begin()->first, 1);
  EXPECT_THAT(doc("docs/evidence/results.md"), ::testing::HasSubstr(by_ratio.begin()->second));

  const auto expect_beaten = [&](Setting setting, Algorithm baseline, const Measure& measure) {
    const double own = results.at(setting).mean(measure).value();
    setting.protocol = baseline;
    EXPECT_LE(results.at(setting).mean(measure).value(), own) << name_of(baseline);
  };
  for (const Measure& measure :
       {Measure(rounds_to_inform), Measure(planned_rounds), Measure(largest_fan_in),
        per_node(&Costs::calls), per_node(&Costs::messages), per_node(&Costs::bits)})
    expect_beaten({kCluster2, 1U << 26U}, kPushThenPull, measure);
  expect_beaten({.protocol = kCluster2, .n = 1U << 22U, .rumor_bits = 1U << 20U}, kPull,
                per_node(&Costs::bits));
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
