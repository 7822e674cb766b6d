// The steps in which whole clusters join others. What a leader would choose among the IDs that its
// followers relay is worked out as the pushes arrive; the relays are only counted.
#include <gossipref/fast/chance.hpp>
#include <gossipref/fast/random_calls.hpp>
#include <gossipref/fast/steps.hpp>
#include <numeric>

namespace gossip::fast {
namespace {

// Every cluster, bound for itself.
std::vector<Slot> staying_put(const Clustering& clustering) {
  std::vector<Slot> into(clustering.size());
  std::iota(into.begin(), into.end(), Slot{0});
  return into;
}

// `holders` have an ID for their leader, and `counts` is their number by cluster. All but the
// leaders themselves push it.
void count_relays(World& world, const NodeSet& holders, const PerCluster& counts) {
  for (Slot slot = 0; slot < counts.size(); ++slot) {
    if (counts[slot] == 0) continue;
    const bool leader_holds = holders.contains(world.clustering[slot].leader);
    world.ledger.at_leader(counts[slot] - (leader_holds ? 1 : 0), kOneId);
  }
}

// In these two, cluster homes[i] is offered cluster offers[i], and `into` holds the best so far.
void keep_smallest(const Clustering& clustering, const SlotBatch& homes, const SlotBatch& offers,
                   std::vector<Slot>& into) {
  for (std::size_t i = 0; i < homes.size; ++i) {
    improve(into[homes[i]], offers[i], [&](Slot offer, Slot held) {
      return held == homes[i] || clustering[offer].leader < clustering[held].leader;
    });
  }
}

void keep_luckiest(const Clustering& clustering, const TieBreak& tie_break, const SlotBatch& homes,
                   const SlotBatch& offers, std::vector<Slot>& into) {
  const auto leaders_of = [&](const SlotBatch& slots) {
    return batch_of(slots.size, [&](std::size_t i) { return clustering[slots[i]].leader; });
  };
  const SlotBatch seen = batch_of(homes.size, [&](std::size_t i) { return peek(into[homes[i]]); });
  const NodeBatch choosers = leaders_of(homes);
  const NodeBatch challengers = leaders_of(offers);
  const Batch<bool> wins = tie_break.prefers(choosers, challengers, leaders_of(seen));
  for (std::size_t i = 0; i < homes.size; ++i) {
    // What is held only gets better, so an offer that lost to what was seen has lost for good.
    if (!wins[i] && seen[i] != homes[i]) continue;
    improve(into[homes[i]], offers[i], [&](Slot /*offer*/, Slot held) {
      return held == seen[i] ||
             tie_break.prefers(choosers[i], challengers[i], clustering[held].leader);
    });
  }
}

// The first two rounds of merging down: the cluster with the lowest leader that each one hears of,
// which may be itself.
std::vector<Slot> lowest_heard_of(World& world) {
  const Clustering& clustering = world.clustering;
  std::vector<Slot> lowest = staying_put(clustering);
  const auto is_lower = [&](Slot offer, Slot held) {
    return clustering[offer].leader < clustering[held].leader;
  };
  NodeSet& holders = world.reached;
  ClusterCounts holder_counts(world.team.layout(), clustering.size());
  holders.clear(world.team);
  push_between_clusters(world, [&](Worker worker, const NodeBatch& nodes, const SlotBatch& offers) {
    const SlotBatch homes = clustering.slots_of(nodes);
    const auto tempting = batch_where(
        nodes.size, [](std::size_t i) { return static_cast<std::uint16_t>(i); },
        [&](std::size_t i) { return is_lower(offers[i], homes[i]); });
    SlotBatch first_heard;
    for (const std::size_t i : tempting) {
      first_heard[first_heard.size] = homes[i];
      first_heard.size += holders.contains(nodes[i]) ? 0U : 1U;
      holders.insert(nodes[i]);
      improve(lowest[homes[i]], offers[i], is_lower);
    }
    holder_counts.add(worker, first_heard);
  });
  count_relays(world, holders, holder_counts.totals());
  return lowest;
}

}  // namespace

void play(World& world, const step::Absorb& absorb) {
  Clustering& clustering = world.clustering;
  std::vector<Slot> into = staying_put(clustering);
  const TieBreak tie_break(world.scenario, world.round(2));
  ClusterCounts holder_counts(world.team.layout(), clustering.size());
  const auto relay = [&](Worker worker, const NodeBatch& nodes, const SlotBatch& offers) {
    const SlotBatch homes = clustering.slots_of(nodes);
    holder_counts.add(worker, homes);
    if (absorb.choice == step::Absorb::Choice::kSmallest) {
      keep_smallest(clustering, homes, offers, into);
    } else {
      keep_luckiest(clustering, tie_break, homes, offers, into);
    }
  };
  const NodeSet& active = clustering.select_active(world.reached);
  const NodeSet& members = clustering.members();
  world.chosen.assign(world.team,
                      [&](std::size_t at) { return members.word(at) & ~active.word(at); });
  push_and_choose(world, active, world.chosen, absorb.choice, world.reached, relay);
  count_relays(world, world.reached, holder_counts.totals());
  for (const Row& row : clustering.rows()) {
    if (!row.active) world.ledger.at_leader(row.followers(), kOneId);
  }
  clustering.merge(into);
}

void play(World& world, const step::MergeDown& /*merge*/) {
  Clustering& clustering = world.clustering;
  const std::vector<Slot> lowest = lowest_heard_of(world);
  std::vector<Slot> into = staying_put(clustering);
  PerCluster askers(clustering.size());
  for (Slot slot = 0; slot < clustering.size(); ++slot) {
    world.ledger.at_leader(clustering[slot].followers(), kOneId);
    const Slot target = lowest[slot];
    if (target == slot) continue;
    // The confirming pull, which only a cluster that stays put answers.
    world.ledger.fan_in(++askers[target]);
    if (lowest[target] == target) {
      world.ledger.messages(1, kOneId);
      into[slot] = target;
    } else {
      world.ledger.unanswered(1);
    }
  }
  clustering.merge(into);
}

}  // namespace gossip::fast
