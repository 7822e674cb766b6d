// The default cases cross each width in a way that changes the result.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/properties/conformance/case_list.hpp>
#include <gossipref/properties/conformance/conform.hpp>
#include <gossipref/properties/conformance/finding.hpp>
#include <gossipref/properties/conformance/weight.hpp>
#include <planted/pins.hpp>

namespace gossip::testing {
namespace {

using edges::two_to;
using ::testing::HasSubstr;

std::vector<Case> default_edge_cases(const StepSet& steps) {
  const CaseList list(Seed{1}, kDefaultCases, steps);
  std::vector<Case> cases;
  for (std::uint64_t number = 1; number <= list.size(); ++number) {
    if (list.is_edge(number)) cases.push_back(list.at(number));
  }
  return cases;
}

TEST(Edges, ShowEveryTuningBugInTheStates) {
  SKIP_UNDER_SANITIZERS();
  const edges::Edges all = edges::default_edges(all_steps(), kMaxNodes);
  const std::string page = read_file(GOSSIPREF_SOURCE_DIR "/tests/planted/README.md");
  const std::vector<TuningBug> bugs = tuning_bugs();
  for (const TuningBug& bug : bugs) {
    EXPECT_TRUE(first_to_show(bug, pinned_for(bug, all, Showing::kInStates), Showing::kInStates))
        << bug.name() << "; if the cases have changed, run: " << kHowToPin;
    EXPECT_TRUE(page.find("| " + bug.family + " |") != std::string::npos) << bug.family;
  }
  EXPECT_THAT(page, HasSubstr(std::to_string(bugs.size()) + " bugs"));
}

// With GOSSIPREF_FULL each meets the whole default run, and otherwise the one case that shows it.
TEST(Edges, FailACandidateWithATuningBug) {
  SKIP_UNDER_SANITIZERS();
  const edges::Edges all = edges::default_edges(paper_steps(), kMaxNodes);
  std::set<std::string> wanted{"count-wraps:size:8",
                               "count-wraps:dissolve:8",
                               "count-wraps:size:16",
                               "id-wraps:recruit:16",
                               "inbox-keeps-first:recruit:8",
                               "time-wraps:recruit:8",
                               "remainder-skipped:pull:5000",
                               "parameter-wraps:seed:32",
                               "growth-test-in:check-growth:float",
                               "contact-from:pull:top-32-bits"};
  for (const TuningBug& bug : tuning_bugs()) {
    if (wanted.erase(bug.name()) == 0) continue;
    const std::optional<edges::Edge> showing = first_to_show(bug, all, Showing::kInStates);
    ASSERT_TRUE(showing) << bug.name();
    ConformOptions options{.time_to_shrink = std::chrono::seconds(0)};
    if (sample_size(0, 1) == 0)
      options.given = {
          Case{.name = bug.name(), .scenario = showing->scenario(Seed{1}), .is_optional = true}};
    const ConformResult result =
        conform(command_candidate({GOSSIPREF_BINARY_DIR "/planted_bug", bug.name()},
                                  std::chrono::seconds(120)),
                options);
    ASSERT_TRUE(result.failure) << bug.name();
    EXPECT_EQ(result.failure->first.answer.exit_code, 0) << bug.name();
  }
  EXPECT_THAT(wanted, ::testing::IsEmpty());
}

TEST(Edges, ReachPastEachWidth) {
  SKIP_UNDER_SANITIZERS();
  Reach reach;
  for (const Case& the_case : default_edge_cases(paper_steps())) {
    const Scenario& scenario = the_case.scenario;
    const auto run = expected_run(scenario, Level::kSteps);
    std::vector<StepSummary> steps;
    while (run->advance()) {
      const Figures figures = run->figures();
      steps.push_back({figures.step, figures.rounds, figures.costs, figures.census});
    }
    reach = furthest(reach, reach_of(scenario, make_report(scenario, {}, steps, {})));
    // A candidate that records its calls, and knows of no other level, gets all but these.
    EXPECT_TRUE(Weight(scenario).fits_at(Level::kCalls) ||
                the_case.name.find("over 2^32") != std::string::npos)
        << the_case.name;
  }
  for (const auto quantity : {&Reach::nodes, &Reach::clusters, &Reach::cluster_size, &Reach::fan_in,
                              &Reach::message_ids, &Reach::steps, &Reach::rounds}) {
    EXPECT_GT(reach.*quantity, two_to(16)) << describe(reach);
  }
  EXPECT_EQ(reach.fraction_term, two_to(53));
  EXPECT_GT(reach.bits, two_to(32));
  EXPECT_THAT(read_file(GOSSIPREF_SOURCE_DIR "/docs/lookup/conformance.md"),
              HasSubstr(describe(reach)));
}

// No engine can have these wrong, since the judge works out the start itself.
TEST(Edges, HaveAFailureAndASourceThatTheLastBitDecides) {
  std::set<std::pair<Stream, std::uint64_t>> decided;
  for (const edges::Edge& edge : edges::draw_edges()) {
    if (!edge.steps.empty()) continue;
    const Scenario scenario = edge.scenario(Seed{1});
    const Stream stream = scenario.random_failures > 0 ? Stream::kFailure : Stream::kSource;
    const auto outcome = [&](std::uint64_t nudge) -> std::uint64_t {
      const std::uint64_t scaled =
          scale(draw(scenario.seed, stream, NodeId{0}) + nudge, scenario.n);
      return stream == Stream::kSource ? scaled : scaled < scenario.random_failures ? 1 : 0;
    };
    for (const std::uint64_t nudge : {std::uint64_t{1}, ~std::uint64_t{0}}) {
      if (outcome(nudge) != outcome(0)) decided.emplace(stream, nudge);
    }
  }
  EXPECT_EQ(decided.size(), 4);
}

TEST(Edges, HaveSourcesAtASeamAndCallsAWholeWidthApart) {
  SKIP_UNDER_SANITIZERS();
  std::set<NodeId> sources;
  std::set<Round> gaps;
  for (const Case& the_case : default_edge_cases({"size", "pull"})) {
    const Scenario& scenario = the_case.scenario;
    if (!scenario.sources) {
      for (const NodeId source : source_nodes(scenario, failed_nodes(scenario)))
        sources.insert(source);
    }
    Round last_call = 0;
    for (Simulation run(scenario); scenario.n < 10 && !run.done();) {
      for (const Call& call : run.advance().calls)
        gaps.insert(call.round - std::exchange(last_call, call.round));
    }
  }
  EXPECT_THAT(sources, ::testing::IsSupersetOf(ids({4095, 4096})));
  EXPECT_THAT(gaps, ::testing::IsSupersetOf({255U, 256U, 65'536U}));
}

TEST(Edges, AreValidAndKeepToTheStepsAndSizesAskedFor) {
  std::vector<std::pair<StepSet, std::uint64_t>> requests{{all_steps(), 1000}};
  for (const std::uint64_t n : {2U, 3U, 7U, 129U, 256U}) requests.emplace_back(all_steps(), n);
  for (const std::string& step : all_steps()) requests.push_back({{step}, 11});
  for (const auto& [steps, n] : requests) {
    const CaseList list(Seed{n}, 120, steps, Mode::kExact, n);
    std::uint64_t largest = 0;
    for (std::uint64_t number = 1; number <= list.size(); ++number) {
      const Case the_case = list.at(number);
      EXPECT_NO_THROW(validate(the_case.scenario)) << the_case.name;
      EXPECT_THAT(without(steps_in(the_case.scenario), steps), ::testing::IsEmpty());
      if (!the_case.scenario.steps.empty()) largest = std::max(largest, the_case.scenario.n);
    }
    EXPECT_EQ(largest, n) << spell(steps);
  }
}

TEST(Edges, AreAllInARunOf1000CasesAndNeverAddToIt) {
  const auto edges_among = [](std::uint64_t count) {
    const CaseList list(Seed{1}, count, paper_steps());
    EXPECT_EQ(list.size(), count);
    std::uint64_t edges = 0;
    for (std::uint64_t number = 1; number <= count; ++number)
      edges += list.is_edge(number) ? 1U : 0U;
    return edges;
  };
  EXPECT_EQ(edges_among(1), 0);
  EXPECT_EQ(edges_among(90), 36);
  EXPECT_EQ(edges_among(1000), edges::default_edges(paper_steps(), kMaxNodes).size());
  EXPECT_LE(edges::default_edges(all_steps(), kMaxNodes).size(), kDefaultCases * 2 / 5);
}

}  // namespace
}  // namespace gossip::testing
