// Runs of no steps, in which only the seed, the drawn failures and the drawn source can be wrong.
#include <fmt/format.h>

#include <gossipref/properties/edges/edge.hpp>
#include <gossipref/properties/edges/starts.hpp>

namespace gossip::edges {
namespace {

std::uint64_t rank_of_source(const Scenario& scenario) {
  const std::uint64_t alive = scenario.n - scenario.random_failures - scenario.failed.size();
  return scale(draw(scenario.seed, Stream::kSource, NodeId{0}), alive);
}

Edge drawn_start(std::string what, std::uint64_t n, std::uint64_t failures,
                 std::optional<std::uint64_t> seed = {}) {
  return {std::move(what), n, {}, [=](Scenario& scenario, Dice& /*dice*/) {
            scenario.random_failures = failures;
            if (seed) scenario.seed = Seed{*seed};
          }};
}

// The source is among the last thousand live nodes.
Edge late_source(std::uint64_t n, std::uint64_t failures) {
  return {"a source of a high rank", n, {}, [=](Scenario& scenario, Dice& dice) {
            scenario.random_failures = failures;
            while (rank_of_source(scenario) < n - failures - 1000) scenario.seed = Seed{dice.any()};
          }};
}

// The last ID of a block or the first of the next, for every block of up to 2^12 IDs.
Edge source_at_a_seam(NodeId source) {
  return {
      fmt::format("the source {}", index(source)), 4200, {}, [=](Scenario& scenario, Dice& dice) {
        scenario.failed = nodes_from(70, 9);
        const std::uint64_t rank = index(source) - scenario.failed.size();
        while (rank_of_source(scenario) != rank) scenario.seed = Seed{dice.any()};
      }};
}

// Words of 64 failed nodes lie before the source, the last of them just before it.
Edge source_after_a_gap() {
  return {"a source after failed blocks", 1000, {}, [](Scenario& scenario, Dice& dice) {
            scenario.failed = nodes_from(100, 540);
            while (rank_of_source(scenario) / 10 != 13) scenario.seed = Seed{dice.any()};
          }};
}

}  // namespace

Edges start_edges() {
  Edges edges{source_at_a_seam(NodeId{4095}),
              source_at_a_seam(NodeId{4096}),
              source_after_a_gap(),
              drawn_start("every node fails", 9, 9),
              drawn_start("all but one fail", 300, 299),
              drawn_start("over 2^16 failures", 70'001, 66'000),
              late_source(1500, 100),
              late_source(70'001, 1000)};
  for (const std::uint64_t seed :
       {two_to(32) - 1, two_to(32) + 1, two_to(53) + 1, two_to(63), ~std::uint64_t{0}}) {
    edges.push_back(drawn_start(fmt::format("the seed {}", seed), 40, 7, seed));
  }
  return edges;
}

}  // namespace gossip::edges
