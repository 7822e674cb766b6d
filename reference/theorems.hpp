// The numbers in what proofs/Chances.v proves of the plans of the profile "proved", for C = 1. The
// rounds hold whatever the luck, and all the rest together fails with a chance of at most 1 / n.
// Logarithms are to base 2 and rounded down.
#pragma once

#include <bit>
#include <gossipref/reference/plans.hpp>

namespace gossip {

constexpr std::uint64_t log_down(std::uint64_t number) { return std::bit_width(number / 2); }

struct Theorem {
  Algorithm algorithm;
  std::string_view plan;    // Its name in Plans.v.
  std::string_view source;  // In the paper.
  std::uint64_t least_log_n;
  // At most fixed_rounds + rounds_per_log_log log log n + rounds_to_spread log n / log delta.
  std::uint64_t fixed_rounds;
  std::uint64_t rounds_per_log_log;
  std::uint64_t rounds_to_spread = 0;
  std::optional<std::uint64_t> calls_a_node{};
  std::optional<std::uint64_t> bits_a_node{};  // Times b + 1, for a rumor no shorter than an ID.
  // The share that may have failed. With F failed nodes, F / log n survivors may be left out.
  Fraction tolerate{};
  std::uint64_t more_delta = 0;    // The first argument of allows_delta.
  bool needs_fresh_start = false;  // Otherwise starts_apart will do.

  [[nodiscard]] constexpr bool tolerates(Fraction share) const {
    return Wide{share.numerator} * tolerate.denominator <=
           Wide{tolerate.numerator} * share.denominator;
  }
  // Those of allows_delta; none if n is too small.
  [[nodiscard]] DeltaRange deltas(std::uint64_t n) const;
  [[nodiscard]] PlanRequest request(std::uint64_t n,
                                    std::optional<std::uint64_t> delta = {}) const {
    return {algorithm, n, Profile::kProved, tolerate, delta};
  }
};

// clang-format off
inline constexpr std::array<Theorem, 5> kTheorems{{
    {Algorithm::kCluster1,        "cluster1",          "Theorem 9",      20, 23, 16, 0, {}, {},  {}, 0, true},
    {Algorithm::kCluster2,        "cluster2",          "Theorem 2",      24, 10, 19, 0, 42, {},  {}, 0, true},
    {Algorithm::kCluster2,        "tolerant_cluster2", "Theorems 2, 19", 24,  0, 46, 0, 61, 471, {1, 8}},
    {Algorithm::kCluster3,        "cluster3",          "Theorem 18",     23, 10, 29, 0, 40, 790},
    {Algorithm::kClusterPushPull, "cluster_push_pull", "Theorem 4",      23, 15, 29, 9, {}, {},  {}, 2}}};
// clang-format on

// That of the plan which the profile gives: the first that tolerates the share, or else the first.
// Null if the algorithm is not the paper's.
constexpr const Theorem* theorem_on(Algorithm algorithm, Fraction tolerate = {}) {
  const Theorem* first = nullptr;
  for (const Theorem& theorem : kTheorems) {
    if (theorem.algorithm != algorithm) continue;
    if (theorem.tolerates(tolerate)) return &theorem;
    if (first == nullptr) first = &theorem;
  }
  return first;
}

// The clusters of Cluster3's plan end with this many nodes, or up to twice as many.
ClusterSize proved_cluster_size(std::uint64_t n, std::uint64_t delta);

}  // namespace gossip
