// The generated properties, and the planted bugs that show that they can fail.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/properties/fuzz.hpp>
#include <gossipref/support/numbers.hpp>
#include <planted/catalogue.hpp>

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;

TEST(Laws, HoldOnGeneratedScenariosThatReachEveryRareCase) {
  const FuzzResult result = fuzz({.cases = sample_size(2000, 100'000)});
  if (result.counterexample) FAIL() << save_and_describe(*result.counterexample);
  EXPECT_THAT(result.unreached(), ::testing::IsEmpty());
  EXPECT_THAT(result.seen, ::testing::Contains(::testing::Key("a refused merge")));
  EXPECT_TRUE(result.passed());
}

TEST(Laws, ARareCaseThatNeverCameUpIsAFailure) {
  EXPECT_FALSE(
      (FuzzResult{.cases = kCasesToReachEverything, .seen = {{"a refused merge", 0}}}).passed());
  EXPECT_FALSE(FuzzResult{}.passed());
}

// An engine whose last node is wrong in a way that depends on all that the laws vary.
TEST(Laws, EachCanFailOnItsOwn) {
  const Engine erratic =
      [runs = std::make_shared<std::uint32_t>()](const Scenario& scenario) -> Stepper {
    return [real = reference_engine(scenario), record = StepRecord(),
            run = ++*runs]() mutable -> const StepRecord& {
      record = real();
      record.states[NodeId{0}].size = run;
      return record;
    };
  };
  Scenario scenario = Sketch{step::Resize{1}, {0, 0}}.scenario();
  scenario.seed = Seed{2};
  for (const Law& law : all_laws()) {
    EXPECT_EQ(law.breach_in(scenario, reference_engine), std::nullopt) << law.name;
    EXPECT_NE(law.breach_in(scenario, erratic), std::nullopt) << law.name;
  }
}

TEST(PlantedBugs, AreAllCaughtAndShrunkAndEveryInvariantIsFirstToCatchOne) {
  SKIP_UNDER_SANITIZERS();
  const std::string table = planted_bug_table();
  EXPECT_GE(planted_bugs().size(), 30);
  EXPECT_THAT(table, ::testing::Not(HasSubstr("NOT CAUGHT")));
  EXPECT_THAT(table, ::testing::Not(::testing::ContainsRegex("\\| (9|[0-9][0-9]+) \\|")));
  for (const InvariantFacts& facts : all_invariants())
    EXPECT_THAT(table, HasSubstr("| `" + std::string(facts.name) + "` |"));
  EXPECT_THAT(read_file(GOSSIPREF_SOURCE_DIR "/tests/planted/README.md"), HasSubstr(table))
      << "build/planted_bug prints the new table";
}

Engine with_bug(std::string_view name) {
  for (const PlantedBug& bug : planted_bugs()) {
    if (bug.name == name) return bug.engine;
  }
  throw std::invalid_argument("no such bug");
}

TEST(PlantedBugs, ACounterexampleIsSavedAsAScenarioThatRepeatsIt) {
  const Workspace here;
  const Engine engine = with_bug("literal-unconfirmed-merge");
  Scenario first;
  const std::optional<Counterexample> found =
      fuzz({.before_shrinking = [&](const Counterexample& whole) { first = whole.scenario; }},
           engine)
          .counterexample;
  ASSERT_TRUE(found);
  EXPECT_TRUE(first_breach(first, engine));
  EXPECT_NE(first, found->scenario);
  EXPECT_THAT(save_and_describe(*found, here.path(".")),
              HasSubstr("repeat: gossipref fuzz --scenario "));
  here.output_of(
      "gossipref run --scenario gossipref-failure.json && gossipref fuzz --scenario "
      "gossipref-failure.json");
  EXPECT_THAT(
      here.run("planted_bug literal-unconfirmed-merge < gossipref-failure.json | gossipref check -")
          .out,
      HasSubstr("clustering.leader broke"));
}

void expect_gap(std::string_view bug, const Sketch& sketch, const std::vector<int>& literal,
                const std::vector<int>& repaired) {
  const Scenario scenario = sketch.scenario();
  EXPECT_EQ(follows(with_bug(bug)(scenario)().states), literal);
  EXPECT_EQ(follows(reference_engine(scenario)().states), repaired);
  EXPECT_TRUE(first_breach(scenario, with_bug(bug)));
  EXPECT_FALSE(first_breach(scenario, reference_engine));
}

TEST(Erratum, 1TheLargestLeaderTakesEveryFollower) {
  expect_gap("literal-largest-leader", {step::Resize{2}, {0, 0, 0, 0}}, {3, 1, 3, 3}, {1, 1, 3, 3});
  expect_gap("literal-largest-leader", {step::Resize{2}, {0, 0, 0, 0, 0}}, {4, 1, 4, 4, 4},
             {1, 1, 4, 4, 4});
}
TEST(Erratum, 2ASmallClusterGetsNoPart) {
  expect_gap("literal-floor-parts", {step::Resize{2}, {0}}, {kNone}, {0});
}
TEST(Erratum, 3MergingAllAtOnceMakesChains) {
  expect_gap("literal-unconfirmed-merge", {step::MergeDown{}, {0, 1, 2}, {}, {1, 2, 1}}, {0, 0, 1},
             {0, 0, 2});
}
TEST(Erratum, 4TwoSingletonsSwapLeaders) {
  expect_gap("literal-smallest-received", {step::MergeDown{}, {0, 1}}, {1, 0}, {0, 0});
}

TEST(FuzzCommand, SaysHowManyCasesRan) {
  const Workspace here;
  EXPECT_THAT(here.output_of("gossipref fuzz --cases 25 --seed 3"), HasSubstr("OK. 25 cases ran"));
  EXPECT_THAT(here.output_of("gossipref fuzz --seconds 1"), HasSubstr("cases ran"));
  here.expect_refusal("gossipref fuzz --cases 0", "too small");
}

TEST(Docs, ListEveryInvariant) {
  const std::string page = read_file(GOSSIPREF_SOURCE_DIR "/docs/lookup/invariants.md");
  for (const InvariantFacts& facts : all_invariants()) {
    EXPECT_THAT(page, HasSubstr("| `" + std::string(facts.name) + "` | " +
                                std::string(name_of(facts.needs)) + " | " +
                                std::string(facts.statement) + " |"));
  }
}

}  // namespace
}  // namespace gossip::testing
