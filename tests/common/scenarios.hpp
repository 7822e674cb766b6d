// Short ways to write small scenarios and to look at their runs.
#pragma once

#include <cstdlib>
#include <gossipref/invariants/judge.hpp>
#include <gossipref/reference/plans.hpp>
#include <gossipref/reference/simulation.hpp>
#include <gossipref/reference/theorems.hpp>

// For a test that is slow under the sanitizers, and runs no code that quicker tests do not.
#ifdef __SANITIZE_ADDRESS__
#define SKIP_UNDER_SANITIZERS() GTEST_SKIP()
inline constexpr bool kIsSanitized = true;
#else
#define SKIP_UNDER_SANITIZERS() static_cast<void>(0)
inline constexpr bool kIsSanitized = false;
#endif

// For a test that has no small sample.
#define SKIP_UNLESS_FULL() \
  if (sample_size(0, 1) == 0) GTEST_SKIP()

namespace gossip::testing {

inline constexpr int kNone = -1;

inline std::vector<NodeId> ids(const std::vector<int>& numbers) {
  std::vector<NodeId> nodes;
  nodes.reserve(numbers.size());
  for (const int number : numbers) nodes.push_back(static_cast<NodeId>(number));
  return nodes;
}

inline std::vector<int> follows(const States& states) {
  std::vector<int> leaders;
  for (const State& state : states) leaders.push_back(static_cast<int>(state.follow));
  return leaders;
}

// The nodes for which a flag of State is set.
inline std::vector<int> those(const States& states, bool State::*flag) {
  std::vector<int> nodes;
  for (const NodeId node : states.nodes()) {
    if (states[node].*flag) nodes.push_back(static_cast<int>(node));
  }
  return nodes;
}

// One step from a spelled-out start.
struct Sketch {
  Step step;
  std::vector<int> follow;
  std::vector<int> active{};    // Leaders.
  std::vector<int> contacts{};  // Of round 1.
  std::vector<int> informed{};
  std::vector<int> failed{};
  std::vector<int> joined{};
  std::vector<int> pushed{};

  [[nodiscard]] Scenario scenario() const {
    Scenario made{.n = follow.size(),
                  .steps = {{step}},
                  .failed = ids(failed),
                  .sources = ids(informed),
                  .joined = ids(joined),
                  .pushed = ids(pushed)};
    if (!contacts.empty()) made.contacts[1] = ids(contacts);
    const std::vector<NodeId> leaders = ids(follow);
    for (const NodeId leader : AllNodes{made.n}) {
      if (leaders[index(leader)] != leader) continue;
      Cluster cluster{
          leader, {}, std::count(active.begin(), active.end(), static_cast<int>(leader)) > 0};
      for (const NodeId node : AllNodes{made.n}) {
        if (node != leader && leaders[index(node)] == leader) cluster.followers.push_back(node);
      }
      made.clusters.push_back(cluster);
    }
    return made;
  }
};

inline Report checked_run(const Scenario& scenario) {
  return judge_run(scenario, Simulation(scenario));
}

// The plan, with as large a share failed as it tolerates.
inline Scenario planned(const PlanRequest& request, std::uint64_t seed = 1) {
  Scenario scenario = plan(request);
  scenario.seed = Seed{seed};
  scenario.random_failures = request.tolerate.of(request.n);
  return scenario;
}

// scripts/test --full takes the large samples.
inline std::uint64_t sample_size(std::uint64_t usual, std::uint64_t full) {
  return std::getenv("GOSSIPREF_FULL") != nullptr ? full : usual;
}

// Every plan that the theorem speaks of: each log n, and each log delta with it.
inline std::vector<PlanRequest> requests_for(const Theorem& theorem) {
  std::vector<PlanRequest> requests;
  for (std::uint64_t n = kMaxPlannedNodes; log_down(n) >= theorem.least_log_n; n /= 2) {
    if (!takes_delta(theorem.algorithm)) {
      requests.push_back(theorem.request(n));
      continue;
    }
    const auto [least, most] = theorem.deltas(n);
    for (std::uint64_t delta = least; delta <= most; delta *= 2)
      requests.push_back(theorem.request(n, delta));
  }
  return requests;
}

}  // namespace gossip::testing
