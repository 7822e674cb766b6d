// The steps in which unclustered nodes join clusters. Where there is only one cluster to join, they
// need bit sets alone.
#include <gossipref/fast/fan_in.hpp>
#include <gossipref/fast/random_calls.hpp>
#include <gossipref/fast/steps.hpp>

namespace gossip::fast {
namespace {

void choose_unclustered(World& world) {
  const NodeSet& members = world.clustering.members();
  world.chosen.assign(world.team,
                      [&](std::size_t at) { return world.alive.word(at) & ~members.word(at); });
}

PerCluster recruit_into_one(World& world) {
  const NodeSet& members = world.clustering.members();
  if (world.clustering[0].active) measure_fan_in(world, members);
  push_same(world, members, world.clustering.active_members(), kOneId, world.joined);
  return {static_cast<std::uint32_t>(world.joined.assign(world.team, [&](std::size_t at) {
    return world.joined.word(at) & world.alive.word(at) & ~members.word(at);
  }))};
}

PerCluster recruit_into_many(World& world) {
  ClusterCounts recruits(world.team.layout(), world.clustering.size());
  choose_unclustered(world);
  const NodeSet& active = world.clustering.select_active(world.reached);
  push_and_choose(world, active, world.chosen, step::Absorb::Choice::kRandom, world.joined,
                  [&](Worker worker, const NodeBatch& nodes, const SlotBatch& slots) {
                    world.clustering.enrol(nodes, slots);
                    recruits.add(worker, slots);
                  });
  return recruits.totals();
}

}  // namespace

void play(World& world, const step::Recruit& /*recruit*/) {
  world.clustering.open();
  world.recruits =
      world.clustering.size() == 1 ? recruit_into_one(world) : recruit_into_many(world);
  world.recruits_counted_in = world.step;
  world.clustering.admit(world.joined, world.recruits);
}

void play(World& world, const step::Pull& /*pull*/) {
  Clustering& clustering = world.clustering;
  if (clustering.member_count() == world.alive_count) return;
  clustering.open();
  choose_unclustered(world);
  measure_fan_in(world, world.chosen);
  if (clustering.size() == 1) {
    pull_from(world, world.chosen, clustering.members(), kOneId, world.reached);
    return clustering.admit(world.reached, clustering.count_by_cluster(world.reached));
  }
  ClusterCounts newcomers(world.team.layout(), clustering.size());
  pull_from(world, world.chosen, clustering.members(), kOneId, world.reached,
            [&](Worker worker, const NodeBatch& nodes, const NodeBatch& contacts) {
              const SlotBatch slots = clustering.slots_of(contacts);
              clustering.enrol(nodes, slots);
              newcomers.add(worker, slots);
            });
  clustering.admit(world.reached, newcomers.totals());
}

}  // namespace gossip::fast
