#include <gmock/gmock.h>
#include <hwy/targets.h>
#include <sched.h>

#include <gossipref/lowerbound/batch_search.hpp>
#include <gossipref/lowerbound/diameter.hpp>
#include <gossipref/lowerbound/farthest.hpp>
#include <gossipref/lowerbound/open_nodes.hpp>
#include <lowerbound/oracle/oracle.hpp>

#include "matrix.hpp"

namespace gossip::lowerbound {
namespace {

ContactGraph graph_of(const Scenario& scenario, Round rounds) {
  return {ContactTable(scenario, rounds), rounds};
}

Diameter exact_of(const ContactGraph& graph) {
  return exact_diameter(graph.adjacency(), bound_diameter(graph.adjacency()));
}

Hops eccentricity_of(const ContactGraph& graph, NodeId node) {
  const std::vector<Hops> distances = distances_from(graph, node);
  return *std::max_element(distances.begin(), distances.end());
}

void expect_certified(const ContactGraph& graph, const Diameter& found, std::optional<Hops> truth) {
  ASSERT_EQ(found.connected, truth.has_value());
  EXPECT_EQ(distances_from(graph, found.witness.first)[index(found.witness.second)],
            truth ? found.lower : kUnreachable);
  if (!truth) return;
  EXPECT_LE(found.lower, *truth);
  EXPECT_GE(found.upper, *truth);
}

// Returns whether the sweeps alone fell short of the diameter.
bool expect_agreement_with_oracle(const ContactGraph& graph) {
  const std::optional<Hops> truth = diameter_by_all_pairs(graph);
  const Diameter bounds = bound_diameter(graph.adjacency());
  expect_certified(graph, bounds, truth);
  const Diameter exact = exact_of(graph);
  expect_certified(graph, exact, truth);
  EXPECT_EQ(exact.exact(), truth);
  if (!truth) return false;
  EXPECT_LE(diameter_implied_by_degree(graph.adjacency().n(), graph.max_degree()).value(), *truth);
  for (const Hops limit : {*truth - 1, *truth, *truth + 2}) {
    const Diameter compared = compare_diameter(graph.adjacency(), bounds, limit);
    expect_certified(graph, compared, truth);
    EXPECT_TRUE(compared.lower > limit || compared.upper <= limit);
  }
  return bounds.lower < *truth;
}

// One round, in which each node calls `callee(node)`.
ContactGraph shaped(std::uint64_t n, const std::function<std::uint64_t(std::uint64_t)>& callee) {
  Scenario scenario{.n = n};
  for (std::uint64_t node = 0; node < n; ++node) {
    scenario.contacts[1].push_back(node_at(callee(node)));
  }
  return graph_of(scenario, 1);
}

}  // namespace

TEST(ContactGraph, HasExactlyTheEdgesOfItsRounds) {
  for (const std::uint64_t n : {2U, 7U, 100U}) {
    const Scenario scenario{.n = n, .seed = Seed{5}};
    const ContactTable table(scenario, 6);
    testing::Matrix expected(n);
    for (Round rounds = 1; rounds <= table.rounds(); ++rounds) {
      expected = testing::united_with_round(expected, scenario, rounds);
      const ContactGraph graph(table, rounds);
      const Adjacency adjacency = graph.adjacency();
      testing::Matrix found(n);
      std::uint64_t max_degree = 0;
      for (const NodeId node : AllNodes{n}) {
        for (const auto head : adjacency.neighbours(node)) found[index(node)].set(head);
        max_degree = std::max<std::uint64_t>(max_degree, expected[index(node)].count());
      }
      EXPECT_EQ(found, expected);
      EXPECT_EQ(graph.max_degree(), max_degree);
    }
  }
}

TEST(DegreeBound, IsMetByMooreGraphs) {
  EXPECT_EQ(diameter_implied_by_degree(2, 1), 1);
  EXPECT_EQ(diameter_implied_by_degree(4, 1), std::nullopt);
  EXPECT_EQ(diameter_implied_by_degree(101, 2), 50);  // A cycle.
  EXPECT_EQ(diameter_implied_by_degree(10, 3), 2);    // Petersen's graph.
  EXPECT_EQ(diameter_implied_by_degree(11, 3), 3);
  EXPECT_EQ(diameter_implied_by_degree(50, 7), 2);  // Hoffman and Singleton's.
}

TEST(Diameter, HasTheKnownValues) {
  const std::map<std::uint64_t, std::array<Hops, 3>> known{
      {16, {4, 3, 3}}, {64, {6, 4, 4}}, {256, {7, 5, 5}}, {1024, {9, 6, 5}}, {4096, {10, 7, 6}}};
  for (const auto& [n, diameters] : known) {
    for (Round rounds = 2; rounds <= 4; ++rounds) {
      EXPECT_EQ(exact_of(graph_of({.n = n}, rounds)).exact(), diameters.at(rounds - 2))
          << "n " << n << ", T " << rounds;
    }
  }
  // As igraph finds in benchmarks/diameter.cpp.
  EXPECT_EQ(exact_of(graph_of({.n = 1 << 15}, 3)).exact(), 9);
}

TEST(Diameter, AgreesWithTheOracleOnSmallGraphs) {
  int disconnected = 0;
  int beyond_the_sweeps = 0;
  for (std::uint64_t n = 2; n <= 130; ++n) {
    for (const Round rounds : {1U, 2U, 3U, 9U}) {
      SCOPED_TRACE(::testing::Message() << "n and seed " << n << ", T " << rounds);
      const ContactGraph graph = graph_of({.n = n, .seed = Seed{n}}, rounds);
      if (expect_agreement_with_oracle(graph)) ++beyond_the_sweeps;
      if (!bound_diameter(graph.adjacency()).connected) ++disconnected;
    }
  }
  EXPECT_GT(disconnected, 0);
  EXPECT_GT(beyond_the_sweeps, 0);
}

// These sizes take more than one wave, and a start that knows nothing makes the waves raise the
// lower bound themselves.
TEST(Diameter, AgreesWithTheOracleWhereSourcesAreSkipped) {
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    SCOPED_TRACE(seed);
    const std::uint64_t n = 1000 + 201 * seed;
    const ContactGraph graph = graph_of({.n = n, .seed = Seed{seed}}, 2 + seed % 4);
    const std::optional<Hops> truth = diameter_by_all_pairs(graph);
    const Diameter ignorant{.connected = true, .lower = 1, .upper = static_cast<Hops>(n)};
    const Diameter found = exact_diameter(graph.adjacency(), ignorant);
    expect_certified(graph, found, truth);
    EXPECT_EQ(found.exact(), truth);
    EXPECT_EQ(compare_diameter(graph.adjacency(), ignorant, *truth).upper, truth);
    EXPECT_EQ(compare_diameter(graph.adjacency(), ignorant, *truth - 1).lower, truth);
  }
}

TEST(Diameter, OfPathsCyclesStarsAndTrees) {
  constexpr std::uint64_t kNodes = 1101;
  EXPECT_EQ(exact_of(shaped(kNodes, [](auto node) { return node == 0 ? 1 : node - 1; })).exact(),
            1100);
  EXPECT_EQ(exact_of(shaped(kNodes, [](auto node) { return (node + 1) % kNodes; })).exact(), 550);
  EXPECT_EQ(exact_of(shaped(kNodes, [](auto node) { return node == 0 ? 1U : 0U; })).exact(), 2);
  expect_agreement_with_oracle(shaped(kNodes, [](auto node) { return node == 0 ? 1 : node / 3; }));
}

TEST(Diameter, IsTheSameOnOneCore) {
  const ContactGraph graph = graph_of({.n = 1 << 13}, 3);
  const Diameter ignorant{.connected = true, .lower = 1, .upper = 100};
  const Diameter on_all = exact_diameter(graph.adjacency(), ignorant);
  cpu_set_t all;
  cpu_set_t one{};
  ASSERT_EQ(sched_getaffinity(0, sizeof all, &all), 0);
  CPU_SET(static_cast<std::size_t>(sched_getcpu()), &one);
  ASSERT_EQ(sched_setaffinity(0, sizeof one, &one), 0);
  EXPECT_EQ(exact_diameter(graph.adjacency(), ignorant), on_all);
  ASSERT_EQ(sched_setaffinity(0, sizeof all, &all), 0);
}

// Large enough for the inward steps to be split among threads.
TEST(Farthest, AgreesWithBoostsSearch) {
  const ContactGraph graph = graph_of({.n = 300'001}, 2);
  const Farthest found = farthest_from(graph.adjacency(), NodeId{12});
  EXPECT_EQ(found.hops, eccentricity_of(graph, NodeId{12}));
  EXPECT_EQ(found.hops, distances_from(graph, NodeId{12})[index(found.node)]);
}

TEST(BatchSearch, AgreesWithBoostsSearchOnEveryInstructionSet) {
  const ContactGraph graph = graph_of({.n = 1500}, 2);
  Targets targets;
  for (const NodeId node : graph.adjacency().nodes()) {
    targets.all.push_back(node);
    (index(node) % 50 == 0 ? targets.wanted : targets.others).push_back(node);
  }
  for (const auto& [count, floor] : {std::pair(512U, 1U), {3U, 4U}, {500U, 7U}}) {
    const std::span<const NodeId> sources(targets.all.data(), count);
    std::vector<Hops> expected(count, floor);
    for (const NodeId wanted : targets.wanted) {
      const std::vector<Hops> distances = distances_from(graph, wanted);
      for (std::size_t at = 0; at < count; ++at)
        expected[at] = std::max(expected[at], distances[at]);
    }
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      EXPECT_EQ(BatchSearch(graph.adjacency()).radii(sources, targets, floor), expected)
          << hwy::TargetName(target);
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

TEST(OpenNodes, ClosesExactlyTheNodesThatASearchVouchesFor) {
  const ContactGraph graph = graph_of({.n = 400}, 2);
  OpenNodes open(graph.adjacency(), 7);
  std::vector<Searched> so_far;
  const std::vector<std::pair<std::vector<Searched>, Hops>> waves{
      {{{NodeId{1}, 7}, {NodeId{2}, 5}, {NodeId{3}, 6}}, 7},
      {{{NodeId{4}, 4}}, 7},
      {{{NodeId{5}, 8}}, 8}};
  for (const auto& [searches, limit] : waves) {
    open.close_around(searches, limit);
    so_far.insert(so_far.end(), searches.begin(), searches.end());
    std::vector<NodeId> expected = OpenNodes(graph.adjacency(), limit).as_targets().all;
    for (const Searched& search : so_far) {
      const std::vector<Hops> distances = distances_from(graph, search.source);
      const Hops slack = limit - search.radius;
      std::erase_if(expected, [&](NodeId node) { return distances[index(node)] <= slack; });
    }
    EXPECT_THAT(expected, ::testing::Not(::testing::IsEmpty()));
    EXPECT_EQ(open.as_targets().wanted, expected);
    EXPECT_EQ(open.size(), expected.size());
  }
}

}  // namespace gossip::lowerbound
