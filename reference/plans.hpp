// Algorithms 1 to 4 as lists of steps. The planner never sees the network.
#pragma once

#include <array>
#include <gossipref/reference/scenario.hpp>
#include <optional>
#include <string_view>

namespace gossip {

inline constexpr std::uint64_t kMaxPlannedNodes = std::uint64_t{1} << 62U;

enum class Algorithm {
  kCluster1,
  kCluster2,
  kCluster3,
  kClusterPushPull,
  kPush,
  kPull,
  kPushPull,
  kMedianCounter,
  kSprint,
  kPushThenPull
};

struct NamedAlgorithm {
  Algorithm algorithm;
  std::string_view name;
};

inline constexpr std::array kAlgorithms{
    NamedAlgorithm{Algorithm::kCluster1, "cluster1"},
    NamedAlgorithm{Algorithm::kCluster2, "cluster2"},
    NamedAlgorithm{Algorithm::kCluster3, "cluster3"},
    NamedAlgorithm{Algorithm::kClusterPushPull, "cluster-push-pull"},
    NamedAlgorithm{Algorithm::kPush, "push"},
    NamedAlgorithm{Algorithm::kPull, "pull"},
    NamedAlgorithm{Algorithm::kPushPull, "push-pull"},
    NamedAlgorithm{Algorithm::kMedianCounter, "median-counter"},
    NamedAlgorithm{Algorithm::kSprint, "sprint"},
    NamedAlgorithm{Algorithm::kPushThenPull, "push-then-pull"},
};

constexpr std::string_view name_of(Algorithm algorithm) {
  return kAlgorithms.at(static_cast<std::size_t>(algorithm)).name;
}

// The others, in baselines/, have the same plan in every profile.
constexpr bool is_in_paper(Algorithm algorithm) { return algorithm <= Algorithm::kClusterPushPull; }

constexpr bool takes_delta(Algorithm algorithm) {
  return algorithm == Algorithm::kCluster3 || algorithm == Algorithm::kClusterPushPull;
}

enum class Profile {
  kPractical,  // Constants derived so that runs of real sizes succeed.
  kPaper,      // The pseudocode, with the plainest constants that the text allows.
  kProved,     // For large n: the plans whose theorems are proved.
};

struct PlanRequest {
  Algorithm algorithm = Algorithm::kCluster2;
  std::uint64_t n = 1;
  Profile profile = Profile::kPractical;
  Fraction tolerate{};                       // The share of failed nodes to plan for.
  std::optional<std::uint64_t> delta{};      // Needed exactly where takes_delta().
  std::optional<std::uint64_t> max_pulls{};  // Cuts UnclusteredNodesPull short (Theorem 19).
  std::optional<std::uint64_t> assumed_n{};  // What the nodes believe n to be, if not n.
};

// Empty if `least` > `most`.
struct DeltaRange {
  std::uint64_t least;
  std::uint64_t most;
};
DeltaRange supported_deltas(std::uint64_t n, Fraction tolerate);

// A scenario with the algorithm's steps and goal, seed 1 and no failures. Throws InputError.
Scenario plan(const PlanRequest& request);

}  // namespace gossip
