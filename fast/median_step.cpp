// The median-counter algorithm. A node needs only two things of its partners in a round: whether
// one lingers, a bit of world.reached; and a vote, summed in its note. An uninformed node counts
// those who have the rumor, and any other adds 1 for each partner as far on and -1 for each behind.
#include <gossipref/fast/exchange.hpp>
#include <gossipref/fast/fan_in.hpp>
#include <gossipref/fast/sieve.hpp>
#include <gossipref/fast/steps.hpp>

namespace gossip::fast {
namespace {

struct Greeting {
  NodeId to;
  std::uint32_t counter;
};

// Nodes that are not silent, or their messages, by the stage of the speaker.
struct Stages {
  std::atomic<std::uint64_t> all = 0;
  std::atomic<std::uint64_t> informed = 0;
  std::atomic<std::uint64_t> lingering = 0;

  void add(const Batch<Greeting>& greetings, std::uint32_t limit) {
    std::uint32_t with_rumor = 0;
    std::uint32_t at_limit = 0;
    for (const Greeting greeting : greetings) {
      with_rumor += greeting.counter > 0 ? 1 : 0;
      at_limit += greeting.counter >= limit ? 1 : 0;
    }
    all += greetings.size;
    informed += with_rumor;
    lingering += at_limit;
  }

  void charge(Ledger& ledger) const {
    ledger.carried(all - informed, kFlagOnly);
    ledger.carried(informed - lingering, {.count = true, .rumor = true});
    ledger.carried(lingering, kRumor);
  }
};

// Makes world.chosen the nodes that are not silent, and gives the informed among them a counter.
void choose_speakers(World& world, const step::MedianCounter& median, Stages& stages) {
  world.team.for_each_region([&](Worker /*worker*/, Region region) {
    world.chosen.clear(region);
    world.informed.for_each_batch(region, [&](const NodeBatch& nodes) {
      const auto greeting_at = [&](std::size_t i) {
        return Greeting{nodes[i], std::max<std::uint32_t>(1, world.counters[index(nodes[i])])};
      };
      const auto speaks = [&](std::size_t i) {
        return greeting_at(i).counter < median.limit + median.linger;
      };
      const Batch<Greeting> speakers = batch_where(nodes.size, greeting_at, speaks);
      world.chosen.extend(nodes, speaks);
      for (const Greeting own : speakers) {
        world.counters[index(own.to)] = static_cast<std::uint16_t>(own.counter);
      }
      stages.add(speakers, median.limit);
    });
  });
  stages.all = world.chosen.assign(world.team, [&](std::size_t at) {
    return world.chosen.word(at) | (world.alive.word(at) & ~world.informed.word(at));
  });
}

void hear(World& world, std::span<const Greeting> greetings, std::uint32_t limit) {
  const std::uint16_t* const counters = world.counters.data();
  std::uint32_t* const notes = world.notes.data();
  for (const Greeting greeting : greetings) {
    const std::uint32_t own = counters[index(greeting.to)];
    const auto is_ahead = static_cast<std::uint32_t>(greeting.counter >= std::max(own, 1U));
    notes[index(greeting.to)] += is_ahead - static_cast<std::uint32_t>(greeting.counter < own);
  }
  for (const Greeting greeting : greetings) {
    if (greeting.counter >= limit) world.reached.insert(greeting.to);
  }
}

void meet_partners(World& world, std::uint64_t calls, std::uint32_t limit, Stages& replies) {
  const Sieve speakers(world.team, world.chosen, calls);
  const Sieve informed(world.team, world.informed, calls);
  const auto write = [&](const NodeBatch& nodes) {
    const NodeBatch contacts = world.contacts(nodes);
    const Batch<bool> speaks = speakers.contains(contacts);
    const Batch<bool> caller_knows = world.informed.contains(nodes);
    const Batch<bool> contact_knows = informed.contains(contacts);
    // A call between two speakers without the rumor changes nothing.
    const Positions meetings = positions_where(nodes.size, [&](std::size_t i) {
      return (unsigned{speaks[i]} & (unsigned{caller_knows[i]} | unsigned{contact_knows[i]})) != 0;
    });
    replies.all +=
        static_cast<std::size_t>(std::count(speaks.begin(), speaks.end(), true)) - meetings.size;
    const NodeBatch callers = nodes.at(meetings);
    const NodeBatch callees = contacts.at(meetings);
    const Batch<std::uint16_t> theirs =
        gather(world.counters, callees, [&](std::size_t i) { return contact_knows[meetings[i]]; });
    const Batch<Greeting> answers = batch_of(meetings.size, [&](std::size_t i) {
      return Greeting{callers[i], theirs[i]};
    });
    replies.add(answers, limit);
    hear(world, answers, limit);
    return batch_of(meetings.size, [&](std::size_t i) {
      return Greeting{callees[i], world.counters[index(callers[i])]};
    });
  };
  const bool is_crowded = world.informed_count > world.scenario.n / 8;
  exchange<Greeting>(
      world, world.chosen, waves_for<Greeting>(world, world.alive_count), write,
      [&](Worker /*worker*/, Region region, const Mail<Greeting>& mail) {
        if (is_crowded) {
          world.counters.prefetch(region.first, region.end);
          world.notes.prefetch(region.first, region.end);
        }
        mail.collect(region, [&](std::span<const Greeting> sheet) { hear(world, sheet, limit); });
      });
}

// Where all speakers linger, nobody minds what is said, and only the replies are left to count.
std::uint64_t count_replies(World& world, std::uint64_t speakers) {
  if (speakers == world.scenario.n) return speakers;
  const Sieve sieve(world.team, world.chosen, speakers);
  return world.team.sum_over_regions([&](Worker /*worker*/, Region region) {
    std::uint64_t count = 0;
    world.chosen.for_each_batch(region, [&](const NodeBatch& nodes) {
      count += sieve.members_among(world.contacts(nodes)).size;
    });
    return count;
  });
}

// Leaves in world.reached the speakers that are now informed.
void advance_counters(World& world, std::uint32_t limit) {
  world.team.for_each_region([&](Worker /*worker*/, Region region) {
    std::uint16_t* const counters = world.counters.data();
    const std::uint32_t* const notes = world.notes.data();
    for (std::size_t at = region.first_word(); at < region.end_word(); ++at) {
      const std::uint64_t met_lingering = world.reached.word(at);
      std::uint64_t knowing = 0;
      for (std::uint64_t left = world.chosen.word(at); left != 0; left &= left - 1) {
        const auto bit = static_cast<unsigned>(std::countr_zero(left));
        const std::size_t node = at * kWordBits + bit;
        const auto moves_on =
            static_cast<std::uint32_t>(counters[node] >= limit) |
            static_cast<std::uint32_t>(static_cast<std::int32_t>(notes[node]) > 0);
        const auto least = static_cast<std::uint32_t>(met_lingering >> bit & 1U) * limit;
        counters[node] = static_cast<std::uint16_t>(std::max(counters[node] + moves_on, least));
        knowing |= std::uint64_t{counters[node] > 0} << bit;
      }
      world.reached.word(at) = knowing;
    }
    world.clear_notes(region);
  });
}

}  // namespace

void play(World& world, const step::MedianCounter& median) {
  Stages speakers;
  choose_speakers(world, median, speakers);
  if (speakers.all == 0) return;
  world.reached.clear(world.team);
  if (world.scenario.n > 1) {
    measure_fan_in(world, world.chosen);
    // Every speaker makes one call, which carries a message each way if the contact speaks too.
    world.ledger.calls(speakers.all);
    speakers.charge(world.ledger);
    if (speakers.lingering == speakers.all) {
      world.ledger.carried(count_replies(world, speakers.all), kRumor);
    } else {
      Stages replies;
      meet_partners(world, speakers.all, median.limit, replies);
      replies.charge(world.ledger);
    }
  }
  advance_counters(world, median.limit);
  world.inform(world.reached, 1);
}

}  // namespace gossip::fast
