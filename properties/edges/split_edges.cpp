// Long lists of leaders, large products j * m, and sizes at which floating point cuts in the wrong
// place. Both steps that split get them all.
#include <fmt/core.h>

#include <gossipref/properties/edges/starts.hpp>

namespace gossip::edges {
namespace {

void add_split(Edges& edges, const std::string& what, ClusterSize size,
               const std::vector<ClusterShape>& shapes) {
  for (const Step& step : Steps{step::Resize{size}, step::CheckGrowth{1, {1, 1}, size}})
    edges.push_back(from_shapes(fmt::format("{} {}", describe(step), what), {step}, shapes));
}

}  // namespace

Edges split_edges() {
  Edges edges;
  // Among these, m / k rounds down often enough to spoil j * (m / k), j / k * m and a running sum.
  for (const ClusterSize size : {1U, 2U, 7U}) {
    std::vector<ClusterShape> shapes;
    for (std::uint64_t members = 1; members <= 66; ++members) shapes.push_back({members});
    add_split(edges, "of every size to 66", size, shapes);
  }
  // The least s for which m * (1 / s) falls short of a whole m / s, as a float and as a double.
  for (const ClusterSize size : {41U, 49U})
    add_split(edges, "of its multiples", size,
              {{2 * size - 1}, {2 * size}, {3 * size}, {4 * size}});
  add_split(edges, "into over 2^8 parts", 2, {{511}, {513}, {701}});
  add_split(edges, "with j * m over 2^24", 1, {{4201}});
  add_split(edges, "with j * m over 2^32", 1, {{two_to(16) + 3}});
  return edges;
}

}  // namespace gossip::edges
