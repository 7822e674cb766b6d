// The profile "proved": where its theorems are claimed, and where they are not. scripts/prove holds
// its plans against those in Coq.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/runs/guarantee.hpp>

namespace gossip::testing {
namespace {

Scenario proved_plan(std::uint64_t n) { return plan({Algorithm::kCluster1, n, Profile::kProved}); }

constexpr std::uint64_t kLarge = 1U << 24U;
Scenario tolerant_plan() { return plan({Algorithm::kCluster2, kLarge, Profile::kProved, {1, 8}}); }

// The first theorem in Chances.v that names the plan.
std::string statement_on(const Theorem& theorem) {
  const std::string all = read_file(GOSSIPREF_SOURCE_DIR "/proofs/Chances.v");
  const std::size_t named = std::min(all.find(fmt::format("({} C n", theorem.plan)),
                                     all.find(fmt::format(":= {} C n", theorem.plan)));
  const std::size_t start = all.rfind("\nTheorem ", named);
  return all.substr(start, all.find("\nProof.", start) - start);
}

TEST(Proved, TheNumbersAreThoseOfTheTheorems) {
  for (const Theorem& theorem : kTheorems) {
    const std::string statement = statement_on(theorem);
    const auto expect = [&](bool is_stated, const std::string& words) {
      EXPECT_EQ(statement.find(words) != std::string::npos, is_stated) << words << statement;
    };
    const auto expect_bound = [&](std::optional<std::uint64_t> bound, const std::string& words) {
      expect(bound.has_value(), bound ? fmt::format("{} <=? {} * n", words, *bound) : words);
    };
    expect(true, fmt::format("is_large_for C {} n", theorem.least_log_n));
    expect(theorem.needs_fresh_start, "(fresh n source)");
    expect(takes_delta(theorem.algorithm), fmt::format("allows_delta {} n", theorem.more_delta));
    expect(theorem.tolerate.numerator > 0,
           fmt::format("{} * failures n w <= n", theorem.tolerate.denominator));
    expect_bound(theorem.calls_a_node, "calls_made r");
    expect_bound(theorem.bits_a_node, "bits_sent n b r");
    if (theorem.rounds_to_spread > 0) {
      const Theorem& before = *theorem_on(Algorithm::kCluster3);
      expect(true,
             fmt::format("+ {} * Nat.log2 n / Nat.log2 delta + {} /", theorem.rounds_to_spread,
                         theorem.fixed_rounds - before.fixed_rounds));
      EXPECT_EQ(theorem.rounds_per_log_log, before.rounds_per_log_log);
    } else if (theorem.fixed_rounds == 0) {
      expect(true, fmt::format("<= {} * log_log n + 2 * (C - 1) /", theorem.rounds_per_log_log));
    } else {
      expect(true, fmt::format("<= {} + {} * log_log n + 2 * C /", theorem.fixed_rounds - 2,
                               theorem.rounds_per_log_log));
    }
  }
}

TEST(Proved, EveryPlanIsKnownByItsSteps) {
  for (const Theorem& theorem : kTheorems) {
    for (const PlanRequest& request : requests_for(theorem))
      ASSERT_EQ(guarantee_for(plan(request)).theorem, &theorem) << request.n;
  }
  EXPECT_EQ(rounds_of(proved_plan(1U << 20U).steps), 58U);
  EXPECT_EQ(rounds_of(proved_plan(kMaxPlannedNodes).steps), 89U);
  EXPECT_EQ(rounds_of(tolerant_plan().steps), 63U);
}

TEST(Proved, FailuresBoundAMissOnlyIfFewerThanLogN) {
  Scenario scenario = tolerant_plan();
  scenario.random_failures = 23;
  EXPECT_EQ(proved_miss_bound(scenario), 1.0 / kLarge);
  for (const std::uint64_t failed : {std::uint64_t{24}, kLarge / 8}) {
    scenario.random_failures = failed;
    EXPECT_EQ(guarantee_for(scenario).left_out, failed / 24);
    EXPECT_EQ(proved_miss_bound(scenario), std::nullopt);
  }
  ++scenario.random_failures;
  EXPECT_EQ(guarantee_for(scenario).why_none, "too many nodes have failed");
}

TEST(Proved, TheTolerantPlanNeedsALiveSourceAndForItsBitsALongRumor) {
  Scenario scenario = tolerant_plan();
  EXPECT_EQ(guarantee_for(scenario).bits_a_node, 471 * 25);
  scenario.rumor_bits = 23;
  EXPECT_EQ(guarantee_for(scenario).bits_a_node, std::nullopt);
  scenario.failed = {node_at(1)};
  scenario.sources = {node_at(1), node_at(2), node_at(3)};
  EXPECT_EQ(proved_miss_bound(scenario), 1.0 / kLarge);
  scenario.sources->resize(1);
  EXPECT_EQ(guarantee_for(scenario).why_none, "no live node starts with the rumor");
}

TEST(Proved, ThePlansWithADeltaNeedThatDeltaTheirGoalAndNoFailure) {
  const std::vector<std::function<void(Scenario&)>> changes{
      [](Scenario& run) { run.delta.reset(); },
      [](Scenario& run) { run.delta = 16383; },
      [](Scenario& run) { run.delta = 32768; },
      [](Scenario& run) { run.random_failures = 1; },
      [](Scenario& run) { run.pushed = {node_at(1)}; },
      [](Scenario& run) { run.clusters = {{node_at(1)}}; },
      [](Scenario& run) { run.heads[1] = {}; },
      [](Scenario& run) {
        run.goal = run.goal == Goal::kInformed ? Goal::kClustered : Goal::kInformed;
      }};
  for (const Algorithm algorithm : {Algorithm::kCluster3, Algorithm::kClusterPushPull}) {
    Scenario whole = plan(theorem_on(algorithm)->request(kLarge, 20'000));
    EXPECT_EQ(proved_miss_bound(whole), 1.0 / kLarge);
    for (const auto& change : changes) {
      Scenario changed = whole;
      change(changed);
      EXPECT_EQ(guarantee_for(changed).theorem, nullptr);
    }
    whole.sources.emplace();
    EXPECT_EQ(proved_miss_bound(whole).has_value(), algorithm == Algorithm::kCluster3);
  }
}

TEST(Proved, AnyChangeThatTheTheoremDoesNotCoverLosesTheBound) {
  const Scenario whole = proved_plan(1'500'000);
  const std::vector<std::function<void(Scenario&)>> changes{
      [](Scenario& run) { run.n *= 4; },
      [](Scenario& run) { run.n /= 2; },
      [](Scenario& run) {
        run.steps.front().step = step::Seed{{1, 1025}};
      },
      [](Scenario& run) { run.steps.push_back({step::Dissolve{1}}); },
      [](Scenario& run) { run.random_failures = 1; },
      [](Scenario& run) { run.failed = {node_at(7)}; },
      [](Scenario& run) { run.sources.emplace(); },
      [](Scenario& run) {
        run.sources = {node_at(1), node_at(2)};
      },
      [](Scenario& run) { run.clusters = {{node_at(1)}}; },
      [](Scenario& run) { run.joined = {node_at(1)}; },
      [](Scenario& run) { run.pushed = {node_at(1)}; },
      [](Scenario& run) { run.contacts[1] = {}; },
      [](Scenario& run) { run.heads[1] = {}; },
      [](Scenario& run) { run.delta = 1000; },
      [](Scenario& run) { run.goal = Goal::kClustered; }};
  for (std::size_t number = 0; number < changes.size() + whole.steps.size(); ++number) {
    Scenario changed = whole;
    if (number < changes.size()) {
      changes[number](changed);
    } else {
      changed.steps.erase(changed.steps.begin() +
                          static_cast<std::ptrdiff_t>(number - changes.size()));
    }
    EXPECT_EQ(proved_miss_bound(changed), std::nullopt) << number;
    EXPECT_NE(guarantee_for(changed).why_none, "") << number;
  }
}

TEST(Proved, LabelsSeedSourceAndPicksDoNotMatter) {
  Scenario scenario = proved_plan(1'500'000);
  scenario.algorithm = "mine";
  scenario.steps.front().procedure = "";
  scenario.seed = Seed{99};
  scenario.sources = {node_at(5), node_at(5)};
  scenario.rumor_bits = 1;
  scenario.prefers[{1, node_at(1)}] = node_at(2);
  EXPECT_EQ(proved_miss_bound(scenario), 1 / 1.5e6);
}

}  // namespace
}  // namespace gossip::testing
