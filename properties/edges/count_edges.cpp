// Counts of members and of bits past a width, and sizes as parameters up to their limit.
#include <fmt/format.h>

#include <gossipref/properties/edges/starts.hpp>
#include <gossipref/traces/format.hpp>

namespace gossip::edges {
namespace {

// Just past the width even without the leader. The small cluster shows a size that is cut.
void add_large_clusters(Edges& edges, unsigned bits) {
  const std::uint64_t members = two_to(bits) + 3;
  std::vector<ClusterShape> shapes{{members}, {7}};
  if (bits == 8) shapes.insert(shapes.end(), {{127}, {128}, {255}, {256}, {257}});
  const auto add = [&](const Steps& steps) {
    edges.push_back(from_shapes(
        fmt::format("{} on a cluster of {}", name_of(steps.front()), members), steps, shapes));
  };
  add({step::Size{}});
  add({step::Dissolve{5}, step::Dissolve{members}});
  add({step::Resize{members / 2}});
  add({step::Activate{{0, 1}}});
}

// A count of the followers who pushed the rumor wraps to 0, and in the other cluster only the last
// follower has it.
Edge sharing_followers(unsigned bits) {
  const std::uint64_t width = two_to(bits);
  const std::uint64_t second = bits == 8 ? width + 4 : 4;
  return {fmt::format("share from {} followers", width),
          width + second + 3,
          {step::Share{}},
          [=](Scenario& scenario, Dice& /*dice*/) {
            scenario.clusters = {{NodeId{0}, nodes_from(1, width + 1)},
                                 {node_at(width + 2), nodes_from(width + 3, second)}};
            scenario.sources = nodes_from(1, width);
            scenario.sources->push_back(node_at(scenario.n - 1));
          }};
}

Edge sharing_from_the_last(unsigned bits) {
  return {fmt::format("share to {} followers", two_to(bits) + 2),
          two_to(bits) + 4,
          {step::Share{}},
          [](Scenario& scenario, Dice& /*dice*/) {
            scenario.clusters = {{NodeId{0}, nodes_from(1, scenario.n - 1)}};
            scenario.sources = {node_at(scenario.n - 1)};
          }};
}

// Cut to any width, these are 2, -1 and 0; and the last is 2 once it is doubled in 32 bits.
void add_huge_sizes(Edges& edges) {
  const std::vector<ClusterShape> shapes{{1}, {2}, {5}, {9, 4}};
  Steps resizes;
  Steps checks;
  for (const ClusterSize size :
       {two_to(52) + 2, kMaxExactInteger - 1, kMaxExactInteger, two_to(31) + 1}) {
    edges.push_back(from_shapes(describe(step::Dissolve{size}), {step::Dissolve{size}}, shapes));
    resizes.emplace_back(step::Resize{size});
    checks.insert(checks.end(),
                  {step::CheckGrowth{size, {100, 1}}, step::CheckGrowth{1, {1, 1}, size}});
  }
  edges.push_back(from_shapes("resize to sizes up to 2^53", resizes, shapes));
  edges.push_back(from_shapes("check-growth with sizes up to 2^53", checks, shapes));
}

// Over 2^32 bits in one step. The rumor's length is odd, so a float cannot hold the total.
Edge long_rumor(const Step& step) {
  return {describe(step) + " of a long rumor", 1500, {step}, [](Scenario& scenario, Dice& dice) {
            lay_out(scenario, dice, {{700}, {700}});
            scenario.sources = distinct_nodes(scenario.n, 750, dice);
            scenario.rumor_bits = kMaxRumorBits - 1;
          }};
}

}  // namespace

Edges count_edges() {
  Edges edges;
  for (const unsigned bits : {8U, 16U}) {
    add_large_clusters(edges, bits);
    edges.push_back(sharing_followers(bits));
    edges.push_back(sharing_from_the_last(bits));
  }
  add_huge_sizes(edges);
  for (const Step& step : Steps{step::Share{}, step::PushRumor{}, step::PullRumor{}, step::Gossip{},
                                step::MedianCounter{2, 2}, step::Sprint{}}) {
    edges.push_back(long_rumor(step));
  }
  edges.push_back({"push-rumor of the longest rumor",
                   5,
                   {step::PushRumor{}},
                   [](Scenario& scenario, Dice& dice) {
                     lay_out(scenario, dice, {{scenario.n}});
                     scenario.rumor_bits = kMaxRumorBits;
                   }});
  return edges;
}

}  // namespace gossip::edges
