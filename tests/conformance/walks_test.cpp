// What the default cases hold for bugs that need two things at once.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/invariants/luck/choices.hpp>
#include <gossipref/invariants/steps/lookups.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/properties/conformance/case_list.hpp>
#include <numeric>

namespace gossip::testing {
namespace {

using Features = std::set<std::string>;

bool has_repeat(const std::vector<NodeId>& nodes) {
  return std::set(nodes.begin(), nodes.end()).size() < nodes.size();
}

void add_features_of_start(const Scenario& scenario, std::map<std::string, bool>& has) {
  const PerNode<bool> failed = failed_nodes(scenario);
  const std::vector<NodeId> sources = scenario.sources.value_or(std::vector<NodeId>());
  const auto has_failed = [&](const std::vector<NodeId>& nodes) {
    return std::ranges::any_of(nodes, [&](NodeId node) { return failed[node]; });
  };
  has["failures: drawn"] = scenario.random_failures > 0;
  has["failures: repeated"] = has_repeat(scenario.failed);
  has["sources: drawn"] = !scenario.sources;
  has["sources: none"] = scenario.sources && sources.empty();
  has["sources: repeated"] = has_repeat(sources);
  has["a failed source"] = has_failed(sources);
  has["failed, joined"] = has_failed(scenario.joined);
  has["failed, pushed"] = has_failed(scenario.pushed);
  has["joined twice"] = has_repeat(scenario.joined);
  has["pushed twice"] = has_repeat(scenario.pushed);
  has["flags out of order"] = !std::ranges::is_sorted(scenario.joined);
  for (const Cluster& cluster : scenario.clusters) {
    has["followers out of order"] |= !std::ranges::is_sorted(cluster.followers);
    has["a cluster of one"] |= cluster.followers.empty();
  }
}

Features features_of(const Scenario& scenario) {
  std::map<std::string, bool> has;
  add_features_of_start(scenario, has);
  has["n: to 8"] = scenario.n <= 8;
  has["n: 65 to 4096"] = scenario.n > 64 && scenario.n <= 4096;
  has["a seed past 2^63"] = static_cast<std::uint64_t>(scenario.seed) >> 63U != 0;
  has["rumor_bits"] = scenario.rumor_bits.has_value();
  has["delta"] = scenario.delta.has_value();
  has["picks"] = !scenario.prefers.empty();
  const Round last_row = scenario.contacts.empty() ? 0 : scenario.contacts.rbegin()->first;
  has["a row of null"] = scenario.contacts.size() < last_row;
  has["a row past the end"] = last_row > rounds_of(scenario.steps);
  for (const auto& [number, heads] : scenario.heads) {
    const bool flips = flips_uncertain_coins(scenario.steps[number - 1].step);
    has[flips ? "coins" : "coins where none is flipped"] = true;
    has["no heads"] |= heads.empty();
  }
  for (const PlannedStep& planned : scenario.steps) {
    has[std::string(name_of(planned.step))] = true;
    has["a size above n"] |= part_size_of(planned.step) > scenario.n;
    if (const Fraction* chance = probability_of(planned.step)) {
      has["higher terms"] |= std::gcd(chance->numerator, chance->denominator) > 1;
      has["a certain coin"] |= !flips_uncertain_coins(planned.step);
    }
  }
  Features features;
  for (const auto& [feature, is_there] : has) {
    if (is_there) features.insert(feature);
  }
  return features;
}

bool exclude_each_other(const std::string& one, const std::string& other) {
  const std::size_t colon = one.find(':');
  if (colon != std::string::npos && other.starts_with(one.substr(0, colon + 1))) return true;
  const Features pair{one, other};
  const auto is_among = [&](const Features& features) {
    return features.contains(one) || features.contains(other);
  };
  return (pair.contains("failures: drawn") &&
          is_among({"followers out of order", "a cluster of one"})) ||
         (pair.contains("a failed source") && is_among({"sources: drawn", "sources: none"}));
}

std::vector<Scenario> small_default_cases() {
  const CaseList list(Seed{1}, kDefaultCases, paper_steps());
  std::vector<Scenario> scenarios;
  for (std::uint64_t number = 1; number <= list.size(); ++number) {
    Scenario scenario = list.at(number).scenario;
    if (scenario.n <= 4096) scenarios.push_back(std::move(scenario));
  }
  return scenarios;
}

TEST(Walks, AndOdditiesPutEveryPairOfFeaturesInSomeCase) {
  SKIP_UNDER_SANITIZERS();
  Features all;
  std::set<std::pair<std::string, std::string>> met;
  for (const Scenario& scenario : small_default_cases()) {
    const Features features = features_of(scenario);
    all.insert(features.begin(), features.end());
    for (const std::string& one : features) {
      for (const std::string& other : features) met.emplace(one, other);
    }
  }
  EXPECT_EQ(all.size(), 27 + paper_steps().size());
  for (const std::string& one : all) {
    for (const std::string& other : all) {
      if (one < other) {
        EXPECT_NE(met.contains({one, other}), exclude_each_other(one, other))
            << one << " + " << other;
      }
    }
  }
}

// A cache of the clusters' members is filled by one step, and used by a later one if some summary
// of the clusters is the same as then. It goes stale unseen when only the members differ.
TEST(Walks, BringBackTheSameCountsWithOtherMembers) {
  SKIP_UNDER_SANITIZERS();
  const StepSet counting{"size", "dissolve", "resize", "check-growth"};
  const auto leaders_of = [](const States& states) {
    std::vector<NodeId> leaders;
    for (const State& state : states) leaders.push_back(state.follow);
    return leaders;
  };
  std::map<std::string, int> stale;
  for (const Scenario& scenario : small_default_cases()) {
    if (scenario.n > 100 || scenario.steps.size() > 5000) continue;
    std::pair<std::string, States> filled;
    Simulation run(scenario);
    for (const PlannedStep& planned : scenario.steps) {
      const std::string name(name_of(planned.step));
      const States before = run.states();
      if (counting.contains(name)) {
        if (!filled.first.empty() && cluster_sizes(before) == cluster_sizes(filled.second) &&
            leaders_of(before) != leaders_of(filled.second))
          ++stale[filled.first + ", then " + name];
        filled = {name, before};
      }
      run.advance();
    }
  }
  EXPECT_EQ(stale.size(), counting.size() * counting.size()) << ::testing::PrintToString(stale);
}

}  // namespace
}  // namespace gossip::testing
