// Lemmas 14 and 16, held against runs of the reference round by round.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <gossipref/invariants/judge.hpp>
#include <gossipref/lowerbound/reach.hpp>
#include <gossipref/reference/simulation.hpp>

#include "generators.hpp"

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;

// What the calls of one round brought about.
struct RoundNews {
  std::vector<std::pair<NodeId, NodeId>> learned{};  // Who, and which ID.
  std::set<NodeId> informed{};                       // Everyone so far.
  std::uint64_t fan_in = 0;
};

struct History {
  Scenario scenario;
  std::vector<RoundNews> rounds;  // From round 0, which is the start.
  std::optional<Report> report{};
};

std::set<NodeId> informed_in(const States& states) {
  std::set<NodeId> informed;
  for (const NodeId node : states.nodes()) {
    if (states[node].informed) informed.insert(node);
  }
  return informed;
}

void add_round(History& history, const std::vector<Call>& calls) {
  RoundNews news{.informed = history.rounds.back().informed};
  PerNode<std::set<NodeId>> callers(history.scenario.n);
  for (const Call& call : calls) {
    if (call.round != history.rounds.size()) continue;
    callers[call.to].insert(call.from);
    news.fan_in = std::max<std::uint64_t>(news.fan_in, callers[call.to].size());
    if (call.message.rumor) news.informed.insert(call.listener());
    for (const NodeId id : call.message.ids) news.learned.emplace_back(call.listener(), id);
  }
  history.rounds.push_back(std::move(news));
}

// The calls give each round's news. After each step, whatever the judge or the states hold counts
// as well, so that nothing known can escape the check.
History history_of(const Scenario& scenario) {
  Simulation simulation(scenario);
  Judge judge(scenario);
  History history{scenario, {{.informed = informed_in(simulation.states())}}};
  while (!simulation.done()) {
    const StepRecord& record = simulation.advance();
    if (!judge.observe(record)) throw std::logic_error("an invariant broke");
    for (Round nth = 0; nth < record.rounds; ++nth) add_round(history, record.calls);
    RoundNews& last = history.rounds.back();
    last.informed.merge(informed_in(record.states));
    for (const NodeId node : record.states.nodes()) {
      for (const NodeId id : judge.knowledge()->learned_by(node))
        last.learned.emplace_back(node, id);
    }
  }
  history.report = judge.report();
  return history;
}

// How often a check had something to say, since a complete K_t allows everything.
struct Coverage {
  std::uint64_t ids = 0;
  std::uint64_t newly_informed = 0;
  std::uint64_t runs_with_failures = 0;
  std::uint64_t runs_that_informed_all = 0;
};

// Empty if Lemma 14 holds. With a lag, round t is held to K_{t - lag}, which is too strict.
std::string breach_of_lemma_14(const History& history, Coverage& coverage, Round lag = 0) {
  const auto rounds = static_cast<Round>(history.rounds.size() - 1);
  const lowerbound::ContactTable table(history.scenario, rounds);
  const std::set<NodeId>& sources = history.rounds.front().informed;
  lowerbound::Reach rumor(table, std::vector(sources.begin(), sources.end()));
  std::vector<lowerbound::Reach> known;
  for (const NodeId node : AllNodes{table.n()}) known.emplace_back(table, std::span(&node, 1));

  for (Round round = 1; round <= rounds; ++round) {
    if (round > lag) {
      rumor.advance();
      for (lowerbound::Reach& reach : known) reach.advance();
    }
    const RoundNews& news = history.rounds[round];
    for (const auto& [node, id] : news.learned) {
      const NodeSet& allowed = known[index(node)].nodes();
      if (node != id && !allowed.is_full()) ++coverage.ids;
      if (allowed.contains(id)) continue;
      return fmt::format("round {}: node {} learned {}", round, index(node), index(id));
    }
    for (const NodeId node : news.informed) {
      if (rumor.nodes().contains(node)) continue;
      return fmt::format("round {}: node {} was informed", round, index(node));
    }
    if (!rumor.nodes().is_full()) {
      coverage.newly_informed += news.informed.size() - history.rounds[round - 1].informed.size();
    }
  }
  return "";
}

// Empty if each round multiplies the informed nodes by at most D + `extra`, D being its fan-in.
std::string breach_of_growth(const History& history, std::uint64_t extra) {
  for (std::size_t round = 1; round < history.rounds.size(); ++round) {
    const std::size_t before = history.rounds[round - 1].informed.size();
    const RoundNews& news = history.rounds[round];
    if (news.informed.size() <= before * std::max<std::uint64_t>(1, news.fan_in + extra)) continue;
    return fmt::format("round {}: {} grew to {} with fan-in {}", round, before,
                       news.informed.size(), news.fan_in);
  }
  return "";
}

// Whether rounds >= log(live / k) / log(D + extra), by the report's own figures.
bool takes_enough_rounds(const History& history, std::uint64_t extra) {
  const Report& report = *history.report;
  const auto sources = static_cast<double>(history.rounds.front().informed.size());
  const auto growth = static_cast<double>(report.costs.max_fan_in.value() + extra);
  return sources * std::pow(growth, report.rounds_to_inform.value()) >=
         static_cast<double>(report.census.alive);
}

void expect_lemma_14(Scenario (*any_run)(), int cases) {
  Coverage coverage;
  const auto property = [&] {
    const Scenario scenario = any_run();
    if (scenario.random_failures > 0) ++coverage.runs_with_failures;
    RC_ASSERT(breach_of_lemma_14(history_of(scenario), coverage) == "");
  };
  EXPECT_EQ(counterexample_to(property, cases), "");
  EXPECT_GT(coverage.ids, 1000);
  EXPECT_GT(coverage.newly_informed, 20);
  EXPECT_GT(coverage.runs_with_failures, 10);
}

Scenario with_contacts(std::vector<PlannedStep> steps, const std::vector<std::uint32_t>& contacts) {
  Scenario scenario{.n = contacts.size(), .steps = std::move(steps), .goal = Goal::kInformed};
  scenario.sources = {{NodeId{0}}};
  for (const std::uint32_t callee : contacts) scenario.contacts[1].push_back(node_at(callee));
  return scenario;
}

// One round of calls that no step of the reference makes, from node 0 as the source.
History forged(const std::vector<std::uint32_t>& contacts, const std::vector<Call>& calls) {
  History history{with_contacts({}, contacts), {{.informed = {NodeId{0}}}}};
  add_round(history, calls);
  return history;
}

}  // namespace

TEST(Lemma14, PlansLearnAndInformOnlyWithinKt) { expect_lemma_14(any_planned_run, 60); }

TEST(Lemma14, ArbitraryStepsLearnAndInformOnlyWithinKt) {
  expect_lemma_14(any_run_of_arbitrary_steps, 300);
}

TEST(Lemma14, ThePropertyRefutesABoundThatLagsOneRound) {
  const auto property = [] {
    Coverage ignored;
    RC_ASSERT(breach_of_lemma_14(history_of(any_run_of_arbitrary_steps()), ignored, 1) == "");
  };
  EXPECT_THAT(counterexample_to(property, 100), HasSubstr("\"round "));
}

TEST(Lemma14, ThePropertyCatchesACallToAGuessedId) {
  Coverage ignored;
  Call call{1, NodeId{0}, NodeId{2}, CallKind::kPush, Addressing::kDirect, {.rumor = true}};
  EXPECT_EQ(breach_of_lemma_14(forged({1, 0, 3, 2}, {call}), ignored),
            "round 1: node 2 was informed");
  call.message = {.ids = IdList(NodeId{0})};
  EXPECT_EQ(breach_of_lemma_14(forged({1, 0, 3, 2}, {call}), ignored), "round 1: node 2 learned 0");
}

TEST(Lemma14, NeedsAnUnclusteredStart) {
  Scenario scenario = with_contacts({{step::Share{}}}, {1, 0, 3, 2});
  scenario.clusters = {{.leader = NodeId{2}, .followers = {NodeId{0}}}};
  Coverage ignored;
  EXPECT_EQ(breach_of_lemma_14(history_of(scenario), ignored), "round 1: node 2 was informed");
}

TEST(Lemma16, GrowthByFanInPlusTwoHoldsInEveryRun) {
  Coverage coverage;
  const auto property = [&] {
    const History history =
        history_of(*rc::gen::arbitrary<bool>() ? any_planned_run() : any_run_of_arbitrary_steps());
    RC_ASSERT(breach_of_growth(history, 2) == "");
    if (!history.report->rounds_to_inform) return;
    ++coverage.runs_that_informed_all;
    RC_ASSERT(takes_enough_rounds(history, 2));
  };
  EXPECT_EQ(counterexample_to(property, 200), "");
  EXPECT_GT(coverage.runs_that_informed_all, 10);
}

// Both other nodes pull from the source: one round with D = 2, though log 3 / log 2 is above 1.
TEST(Erratum, 7GrowthByDeltaLeavesOutTheNodeItself) {
  const History history = history_of(with_contacts({{step::PullRumor{}}}, {1, 0, 0}));
  EXPECT_EQ(breach_of_growth(history, 0), "round 1: 1 grew to 3 with fan-in 2");
  EXPECT_FALSE(takes_enough_rounds(history, 0));
  EXPECT_TRUE(takes_enough_rounds(history, 2));

  const auto literal = [] {
    RC_ASSERT(breach_of_growth(history_of(any_run_of_arbitrary_steps()), 0) == "");
  };
  EXPECT_THAT(counterexample_to(literal, 300), HasSubstr(" grew to "));
}

// The source pushes to one node while another pulls from it.
TEST(Lemma16, TheModelAllowsGrowthByAllOfFanInPlusTwo) {
  const Call push{1, NodeId{0}, NodeId{1}, CallKind::kPush, Addressing::kRandom, {.rumor = true}};
  const Call pull{1, NodeId{2}, NodeId{0}, CallKind::kPull, Addressing::kRandom, {.rumor = true}};
  const History history = forged({1, 2, 0}, {push, pull});
  EXPECT_EQ(breach_of_growth(history, 1), "round 1: 1 grew to 3 with fan-in 1");
  EXPECT_EQ(breach_of_growth(history, 2), "");
}

}  // namespace gossip::testing
