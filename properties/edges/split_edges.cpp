// Long lists of leaders, large products j * m, and sizes at which floating point cuts in the wrong
// place. Both steps that split get them all.
#include <fmt/format.h>

#include <array>
#include <gossipref/properties/edges/starts.hpp>

namespace gossip::edges {
namespace {

void add_split(Edges& edges, const std::string& what, ClusterSize size,
               const std::vector<ClusterShape>& shapes) {
  for (const Step& step : Steps{step::Resize{size}, step::CheckGrowth{1, {1, 1}, size}})
    edges.push_back(from_shapes(fmt::format("{} {}", describe(step), what), {step}, shapes));
}

// Whether some way to work out the ranks in this type gets one wrong. The last rank does not count,
// since careful code sets it to m.
template <typename Real>
std::array<bool, 3> miscuts(std::uint64_t members, std::uint64_t parts) {
  const Real stride = static_cast<Real>(members) / static_cast<Real>(parts);
  std::array<bool, 3> is_wrong{};
  Real sum = 0;
  for (std::uint64_t part = 1; part < parts; ++part) {
    const auto real = static_cast<Real>(part);
    const std::array<Real, 3> ranks{
        real * stride, real / static_cast<Real>(parts) * static_cast<Real>(members), sum += stride};
    for (std::size_t way = 0; way < ranks.size(); ++way)
      is_wrong.at(way) |= static_cast<std::uint64_t>(ranks.at(way)) != part * members / parts;
  }
  return is_wrong;
}

// For each of those ways, the least cluster that it cuts wrongly, if one has under 1000 members.
std::vector<ClusterShape> miscut_clusters(ClusterSize size) {
  std::set<std::uint64_t> sizes;
  for (const auto in_type : {miscuts<float>, miscuts<double>}) {
    for (const std::size_t way : {0U, 1U, 2U}) {
      std::uint64_t members = size;
      while (members < 1000 && !in_type(members, members / size).at(way)) ++members;
      if (members < 1000) sizes.insert(members);
    }
  }
  std::vector<ClusterShape> shapes;
  shapes.reserve(sizes.size());
  for (const std::uint64_t members : sizes) shapes.push_back({members});
  return shapes;
}

}  // namespace

Edges split_edges() {
  Edges edges;
  for (const ClusterSize size : {1U, 2U, 7U}) {
    std::vector<ClusterShape> shapes;
    for (std::uint64_t members = 1; members <= 66; ++members) shapes.push_back({members});
    add_split(edges, "of every size to 66", size, shapes);
  }
  for (const ClusterSize size : {8U, 13U})
    add_split(edges, "where a real stride falls short", size, miscut_clusters(size));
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
