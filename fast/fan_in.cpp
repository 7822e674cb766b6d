// The calls are sorted by region like any mail, and counted there in a worker's scratch slots. All
// calls to a region must be on paper at once, so a large round is taken a range of receivers at a
// time.
#include <gossipref/fast/exchange.hpp>
#include <gossipref/fast/fan_in.hpp>

namespace gossip::fast {
namespace {

std::uint32_t most_calls_in(Region region, const Mail<NodeId>& mail, std::uint32_t* counts) {
  std::uint32_t most = 0;
  mail.collect(region, [&](std::span<const NodeId> called) {
    for (const NodeId node : called) counts[index(node) - region.first] = 0;
  });
  mail.collect(region, [&](std::span<const NodeId> called) {
    std::uint32_t most_here = 0;
    for (const NodeId node : called) {
      most_here = std::max(most_here, ++counts[index(node) - region.first]);
    }
    most = std::max(most, most_here);
  });
  return most;
}

}  // namespace

void measure_fan_in(World& world, const NodeSet& callers) {
  const std::uint64_t n = world.scenario.n;
  if (!world.measures_fan_in || n == 1) return;
  const std::size_t ranges = waves_for<NodeId>(world, callers.count(world.team));
  std::uint32_t most = 0;
  for (std::size_t range = 0; range < ranges; ++range) {
    const std::uint64_t first = range * n / ranges;
    const std::uint64_t width = (range + 1) * n / ranges - first;
    const auto write = [&](const NodeBatch& nodes) {
      NodeBatch called = world.contacts(nodes);
      if (ranges > 1) {
        called = batch_where(
            called.size, [&](std::size_t i) { return called[i]; },
            [&](std::size_t i) { return index(called[i]) - first < width; });
      }
      return called;
    };
    const auto read = [&](Worker worker, Region region, const Mail<NodeId>& mail) {
      improve(most, most_calls_in(region, mail, world.scratch_of(worker)), std::greater<>());
    };
    exchange<NodeId>(world, callers, 1, write, read);
  }
  world.ledger.fan_in(most);
}

}  // namespace gossip::fast
