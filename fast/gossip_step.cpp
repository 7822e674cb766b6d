// Plain push, pull and push-pull.
#include <gossipref/fast/fan_in.hpp>
#include <gossipref/fast/random_calls.hpp>
#include <gossipref/fast/steps.hpp>

namespace gossip::fast {

void play(World& world, const step::Gossip& gossip) {
  if (world.scenario.n == 1) return;
  const bool pushes = gossip.direction != step::Gossip::Direction::kPull;
  const bool pulls = gossip.direction != step::Gossip::Direction::kPush;
  if (world.informed_count == world.alive_count) {
    if (!pushes) return;
    measure_fan_in(world, world.alive);
    return world.ledger.messages(world.alive_count, kRumor);
  }
  world.choose_uninformed();
  measure_fan_in(world, !pulls ? world.informed : pushes ? world.alive : world.chosen);
  // Both halves must see who was informed before the round.
  if (pulls) pull_from(world, world.chosen, world.informed, kRumor, world.reached);
  if (!pulls) world.reached.clear(world.team);
  if (pushes) push_rumor(world, world.chosen, world.reached);
  world.inform(world.reached, 1);
}

}  // namespace gossip::fast
