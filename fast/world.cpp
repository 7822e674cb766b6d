// The states before the first step.
#include <algorithm>
#include <gossipref/fast/philox_lanes.hpp>
#include <gossipref/fast/world.hpp>

namespace gossip::fast {
namespace {

// Selection sampling, as in failed_nodes(). Each choice depends on all before it, so only the draws
// are made in bulk.
void draw_failures(World& world) {
  const std::uint64_t n = world.scenario.n;
  std::uint64_t wanted = world.scenario.random_failures;
  DrawBatch draws;
  for (std::uint64_t first = 0; wanted > 0; first += kBatchSize) {
    const NodeBatch nodes = batch_of(std::min<std::uint64_t>(kBatchSize, n - first),
                                     [&](std::size_t i) { return node_at(first + i); });
    draw_batch(world.scenario.seed, Stream::kFailure, 0, nodes, nullptr, draws);
    for (std::size_t start = 0; start < nodes.size; start += kWordBits) {
      std::uint64_t failed = 0;
      for (std::size_t i = start; i < std::min(start + kWordBits, nodes.size); ++i) {
        const std::uint64_t fails = scale(draws[i], n - first - i) < wanted ? 1 : 0;
        failed |= fails << (i - start);
        wanted -= fails;
      }
      world.alive.word((first + start) / kWordBits) &= ~failed;
    }
  }
}

void choose_survivors(World& world) {
  const std::uint64_t n = world.scenario.n;
  world.alive_count = world.alive.assign(world.team, [&](std::size_t at) {
    return at < n / kWordBits ? ~std::uint64_t{0} : (std::uint64_t{1} << (n % kWordBits)) - 1;
  });
  for (const NodeId node : world.scenario.failed) {
    if (world.alive.contains(node)) --world.alive_count;
    world.alive.erase(node);
  }
  draw_failures(world);
  world.alive_count -= world.scenario.random_failures;
}

// As in source_nodes(): the live node of a drawn rank, if there is any.
std::vector<NodeId> drawn_source(const World& world) {
  const Layout& layout = world.team.layout();
  std::uint64_t rank =
      scale(draw(world.scenario.seed, Stream::kSource, NodeId{0}), world.alive_count);
  for (std::size_t number = 0; number < layout.regions; ++number) {
    const Region region = layout.region(number);
    const std::uint64_t here = world.alive.count(region);
    if (rank >= here) {
      rank -= here;
      continue;
    }
    for (std::uint64_t position = region.first;; ++position) {
      if (world.alive.contains(node_at(position)) && rank-- == 0) return {node_at(position)};
    }
  }
  return {};
}

}  // namespace

World::World(Scenario valid_scenario, const Needs& needs)
    : scenario(std::move(valid_scenario)),
      measures_fan_in(needs.fan_in),
      team(needs.layout),
      alive(scenario.n),
      informed(scenario.n),
      joined(scenario.n),
      pushed(scenario.n),
      clustering(team, scenario.clusters, needs.labels),
      sizes(needs.sizes),
      counters(needs.counters),
      bests(needs.ids),
      leads(needs.ids),
      ledger(scenario),
      chosen(scenario.n),
      reached(scenario.n),
      paper(needs.paper_bytes),
      notes(needs.notes),
      scratch_slots(needs.layout.threads * needs.layout.region_size()) {
  choose_survivors(*this);
  for (const NodeId node : scenario.joined) joined.insert_if(node, alive.contains(node));
  for (const NodeId node : scenario.pushed) pushed.insert_if(node, alive.contains(node));
  for (const NodeId node : scenario.sources ? *scenario.sources : drawn_source(*this)) {
    if (!alive.contains(node) || informed.contains(node)) continue;
    informed.insert(node);
    sources.push_back(node);
  }
  informed_count = sources.size();
}

void World::choose_uninformed() {
  chosen.assign(team, [&](std::size_t at) { return alive.word(at) & ~informed.word(at); });
}

void World::inform(const NodeSet& hearers, Round nth) {
  const std::uint64_t count = informed.assign(team, [&](std::size_t at) {
    return informed.word(at) | (hearers.word(at) & alive.word(at));
  });
  if (count > informed_count) last_informing_round = round(nth);
  informed_count = count;
}

}  // namespace gossip::fast
