// Sprint. The IDs here are inverted, as World keeps them, so the smallest heard is the largest. A
// node collects it in its note, and the rumor in world.reached, while `best` still answers for the
// start of the round.
#include <gossipref/fast/exchange.hpp>
#include <gossipref/fast/fan_in.hpp>
#include <gossipref/fast/sieve.hpp>
#include <gossipref/fast/steps.hpp>

namespace gossip::fast {
namespace {

using Move = step::Sprint::Move;

struct Tip {
  NodeId to;
  std::uint32_t best;  // 0 stands for the rumor: no push is empty.
};

struct Dials {
  NodeBatch callees;
  Batch<bool> pushes;
};

Dials dials_of(const World& world, Move move, const NodeBatch& nodes) {
  Dials dials{world.contacts(nodes), batch_of(nodes.size, [&](std::size_t i) {
                return world.informed.contains(nodes[i]);
              })};
  if (move == Move::kGossip) return dials;
  for (std::size_t i = 0; i < nodes.size; ++i) {
    const std::uint32_t best = world.bests[index(nodes[i])];
    const std::uint32_t known = move == Move::kReport ? world.leads[index(nodes[i])] : best;
    const bool is_other = known != 0 && known != inverted(nodes[i]);
    if (move == Move::kSpread) {
      dials.pushes[i] |= best != 0;
    } else if (is_other && (move == Move::kJump || dials.pushes[i] || best > known)) {
      dials.callees[i] = upright(known);
      dials.pushes[i] |= move == Move::kReport;
    }
  }
  return dials;
}

// Direct calls may all go to one node, so they are counted in the notes, a wave at a time.
void measure_sprint_fan_in(World& world, Move move) {
  if (move == Move::kGossip || move == Move::kSpread) return measure_fan_in(world, world.alive);
  if (!world.measures_fan_in) return;
  std::uint32_t most = 0;
  exchange<NodeId>(
      world, world.alive, waves_for<NodeId>(world, world.alive_count),
      [&](const NodeBatch& nodes) { return dials_of(world, move, nodes).callees; },
      [&](Worker /*worker*/, Region region, const Mail<NodeId>& mail) {
        std::uint32_t most_here = 0;
        mail.collect(region, [&](std::span<const NodeId> called) {
          for (const NodeId node : called)
            most_here = std::max(most_here, ++world.notes[index(node)]);
        });
        improve(most, most_here, std::greater<>());
      });
  world.team.for_each_region([&](Worker /*worker*/, Region region) { world.clear_notes(region); });
  world.ledger.fan_in(most);
}

// Makes world.chosen the nodes that answer a pull. A failed node has neither the rumor nor an ID,
// so it is as silent as it should be.
const NodeSet& choose_answerers(World& world) {
  world.chosen.assign(world.team, [&](std::size_t at) {
    const std::uint32_t* const bests = &world.bests[at * kWordBits];
    const std::size_t count = std::min<std::uint64_t>(kWordBits, world.scenario.n - at * kWordBits);
    std::uint64_t word = world.informed.word(at);
    for (std::size_t bit = 0; bit < count; ++bit) word |= std::uint64_t{bests[bit] != 0} << bit;
    return word;
  });
  return world.chosen;
}

class SprintRound {
 public:
  SprintRound(World& world, Move move)
      : world_(&world),
        move_(move),
        answerers_(world.team, choose_answerers(world), world.alive_count - world.informed_count),
        informed_(world.team, world.informed, world.alive_count - world.informed_count) {}

  void make_calls() {
    exchange<Tip>(
        *world_, world_->alive, waves_for<Tip>(*world_, world_->alive_count),
        [&](const NodeBatch& nodes) {
          const Dials dials = dials_of(*world_, move_, nodes);
          hear(answers_to(nodes, dials));
          return pushes_of(nodes, dials);
        },
        [&](Worker /*worker*/, Region region, const Mail<Tip>& mail) {
          mail.collect(region, [&](std::span<const Tip> sheet) { hear(sheet); });
        });
    world_->ledger.messages(rumors_, kRumor);
    world_->ledger.messages(messages_ - rumors_, kOneId);
    world_->ledger.unanswered(world_->alive_count - messages_);
  }

 private:
  [[nodiscard]] Batch<Tip> pushes_of(const NodeBatch& nodes, const Dials& dials) const {
    const Positions pushes =
        positions_where(nodes.size, [&](std::size_t i) { return dials.pushes[i]; });
    const NodeBatch speakers = nodes.at(pushes);
    return tips(speakers, world_->informed.contains(speakers), dials.callees.at(pushes));
  }

  [[nodiscard]] Batch<Tip> answers_to(const NodeBatch& nodes, const Dials& dials) const {
    const Positions pulls =
        positions_where(nodes.size, [&](std::size_t i) { return !dials.pushes[i]; });
    const Positions answered = pulls.at(answerers_.members_among(dials.callees.at(pulls)));
    const NodeBatch speakers = dials.callees.at(answered);
    return tips(speakers, informed_.contains(speakers), nodes.at(answered));
  }

  [[nodiscard]] Batch<Tip> tips(const NodeBatch& speakers, const Batch<bool>& know,
                                const NodeBatch& listeners) const {
    const Batch<std::uint32_t> bests =
        gather(world_->bests, speakers, [&](std::size_t i) { return !know[i]; });
    return batch_of(speakers.size, [&](std::size_t i) { return Tip{listeners[i], bests[i]}; });
  }

  void hear(std::span<const Tip> heard) {
    std::uint64_t rumors = 0;
    for (const Tip tip : heard) {
      std::uint32_t& note = world_->notes[index(tip.to)];
      note = std::max(note, tip.best);
      world_->reached.insert_if(tip.to, tip.best == 0);
      rumors += tip.best == 0 ? 1 : 0;
    }
    messages_ += heard.size();
    rumors_ += rumors;
  }

  World* world_;
  Move move_;
  Sieve answerers_;
  Sieve informed_;
  std::atomic<std::uint64_t> messages_ = 0;
  std::atomic<std::uint64_t> rumors_ = 0;
};

// Those who are still uninformed take the best that they heard.
void take_notes(World& world) {
  world.choose_uninformed();
  world.team.for_each_region([&](Worker /*worker*/, Region region) {
    std::copy_n(&world.bests[region.first], region.end - region.first, &world.leads[region.first]);
    world.chosen.for_each_batch(region, [&](const NodeBatch& nodes) {
      for (const NodeId node : nodes) {
        world.bests[index(node)] = std::max(world.bests[index(node)], world.notes[index(node)]);
      }
    });
    world.clear_notes(region);
  });
}

}  // namespace

void play(World& world, const step::Volunteer& volunteer) {
  Coin(world.scenario, world.step, volunteer.probability)
      .flip_all(world.team, world.alive, world.chosen);
  world.chosen.for_each_batch(world.team, [&](Worker /*worker*/, const NodeBatch& nodes) {
    for (const NodeId node : nodes) world.bests[index(node)] = inverted(node);
  });
}

void play(World& world, const step::Sprint& sprint) {
  if (world.scenario.n > 1) {
    measure_sprint_fan_in(world, sprint.move);
    if (world.informed_count == world.alive_count) {
      world.ledger.messages(world.alive_count, kRumor);
    } else {
      world.reached.clear(world.team);
      SprintRound(world, sprint.move).make_calls();
      world.inform(world.reached, 1);
    }
  }
  take_notes(world);
}

}  // namespace gossip::fast
