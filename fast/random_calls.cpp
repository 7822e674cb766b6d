#include <gossipref/fast/chance.hpp>
#include <gossipref/fast/exchange.hpp>
#include <gossipref/fast/fan_in.hpp>
#include <gossipref/fast/random_calls.hpp>
#include <gossipref/fast/sieve.hpp>
#include <utility>

namespace gossip::fast {
namespace {

struct Offer {
  NodeId to;
  Slot cluster;
};

// Within these limits the workers' own sets stay in the cache, and marking them beats the mail.
constexpr std::uint64_t kMostNodesToMarkDirectly = std::uint64_t{1} << 24U;
constexpr unsigned kMostThreadsToMarkDirectly = 4;

void mark(std::span<const NodeId> nodes, std::uint64_t* words) {
  for (const NodeId node : nodes) {
    words[index(node) / kWordBits] |= std::uint64_t{1} << (index(node) % kWordBits);
  }
}

// Each worker marks a set of its own on the paper, and the sets are united.
void mark_directly(World& world, const NodeSet& senders, NodeSet& reached) {
  const unsigned threads = world.team.layout().threads;
  const std::size_t words = words_for(world.scenario.n);
  auto* const sets = static_cast<std::uint64_t*>(world.paper.start());
  world.team.for_each(threads, [&](Worker /*worker*/, std::size_t nth) {
    std::fill_n(sets + nth * words, words, 0);
  });
  senders.for_each_batch(world.team, [&](Worker worker, const NodeBatch& nodes) {
    mark(world.contacts(nodes), sets + worker * words);
  });
  reached.assign(world.team, [&](std::size_t at) {
    std::uint64_t word = reached.word(at);
    for (unsigned nth = 0; nth < threads; ++nth) word |= sets[nth * words + at];
    return word;
  });
}

void mark_by_mail(World& world, const NodeSet& senders, std::uint64_t count, NodeSet& reached) {
  exchange<NodeId>(
      world, senders, waves_for<NodeId>(world, count),
      [&](const NodeBatch& nodes) { return world.contacts(nodes); },
      [&](Worker /*worker*/, Region region, const Mail<NodeId>& mail) {
        std::uint64_t* const words = &reached.word(0);
        mail.collect(region, [words](std::span<const NodeId> called) { mark(called, words); });
      });
}

void mark_all(World& world, const NodeSet& senders, std::uint64_t count, NodeSet& reached) {
  if (world.scenario.n <= kMostNodesToMarkDirectly &&
      world.team.layout().threads <= kMostThreadsToMarkDirectly) {
    mark_directly(world, senders, reached);
  } else {
    mark_by_mail(world, senders, count, reached);
  }
}

// Few pushes get through, so the workers can afford to write anywhere.
void mark_sifted(World& world, const NodeSet& senders, const Sieve& listeners, NodeSet& reached) {
  senders.for_each_batch(world.team, [&](Worker /*worker*/, const NodeBatch& nodes) {
    const NodeBatch contacts = world.contacts(nodes);
    const NodeBatch heard = contacts.at(listeners.members_among(contacts));
    for (const NodeId node : heard) reached.prefetch(node);
    for (const NodeId node : heard) reached.insert_atomically(node);
  });
}

Batch<Offer> offers_from(World& world, const NodeBatch& senders) {
  const SlotBatch slots = world.clustering.slots_of(senders);
  const NodeBatch contacts = world.contacts(senders);
  return batch_of(senders.size, [&](std::size_t i) { return Offer{contacts[i], slots[i]}; });
}

// Cheap where the offers are all for one region, and costly where they are not.
Batch<Offer> only_to(const NodeSet& listeners, std::span<const Offer> offers) {
  return batch_where(
      offers.size(), [&](std::size_t i) { return offers[i]; },
      [&](std::size_t i) { return listeners.contains(offers[i].to); });
}

// Finds the best offer to each node of one region. Each new offer takes the place, and one that it
// displaces waits as a rival until lots can be drawn as a batch.
class BestOffers {
 public:
  BestOffers(World& world, Worker worker, Region region, step::Absorb::Choice choice)
      : clustering_(&world.clustering),
        tie_break_(world.scenario, world.round(1)),
        choice_(choice),
        first_(region.first),
        best_(world.scratch_of(worker)) {}

  Slot& best(NodeId node) { return best_[index(node) - first_]; }

  void take(const Batch<Offer>& offers, NodeSet& choosers) {
    if (rivals_.size + offers.size > kBatchSize) settle();
    std::size_t count = rivals_.size;
    for (const Offer offer : offers) {
      rivals_[count] = {offer.to, std::exchange(best(offer.to), offer.cluster)};
      count += choosers.contains(offer.to) ? 1U : 0U;
      choosers.insert(offer.to);
    }
    rivals_.size = count;
  }

  void settle() {
    const std::size_t count = std::exchange(rivals_.size, 0);
    if (count == 0) return;
    if (choice_ == step::Absorb::Choice::kSmallest) {
      for (const Offer rival : std::span(rivals_.begin(), count)) {
        if (leader(rival.cluster) < leader(best(rival.to))) best(rival.to) = rival.cluster;
      }
      return;
    }
    const NodeBatch nodes = batch_of(count, [&](std::size_t i) { return rivals_[i].to; });
    const SlotBatch held = batch_of(count, [&](std::size_t i) { return best(nodes[i]); });
    const NodeBatch challengers =
        batch_of(count, [&](std::size_t i) { return leader(rivals_[i].cluster); });
    const Batch<bool> wins = tie_break_.prefers(
        nodes, challengers, batch_of(count, [&](std::size_t i) { return leader(held[i]); }));
    for (std::size_t i = 0; i < count; ++i) {
      Slot& holder = best(nodes[i]);
      // An earlier rival in this batch may have taken the place.
      const bool is_better = holder == held[i]
                                 ? wins[i]
                                 : tie_break_.prefers(nodes[i], challengers[i], leader(holder));
      holder = is_better ? rivals_[i].cluster : holder;
    }
  }

 private:
  [[nodiscard]] NodeId leader(Slot slot) const { return (*clustering_)[slot].leader; }

  Batch<Offer> rivals_;
  const Clustering* clustering_;
  TieBreak tie_break_;
  step::Absorb::Choice choice_;
  std::uint64_t first_;
  Slot* best_;
};

}  // namespace

// A wave may have a region too many. push_and_choose() cannot work in waves, but its senders and
// listeners are disjoint, so on average about n / 4 of drawn contacts land at most. By Hoeffding's
// inequality, the chance that n / 16 + 4096 more do is below e^-2000.
std::uint64_t paper_bytes_for(const Scenario& scenario, const Layout& layout) {
  const std::uint64_t margin = 4096 + 2 * layout.region_size();
  const std::uint64_t letters =
      scenario.contacts.empty()
          ? std::min(layout.n, bytes_per_wave(layout.n) / sizeof(Offer) + margin)
          : layout.n;
  return sheets_for(layout, letters) * kSheetLetters * sizeof(Offer);
}

void push_same(World& world, const NodeSet& senders, std::uint64_t count, Payload payload,
               NodeSet& reached) {
  reached.clear(world.team);
  if (world.scenario.n == 1 || count == 0) return;
  world.ledger.messages(count, payload);
  mark_all(world, senders, count, reached);
}

void push_rumor(World& world, const NodeSet& listeners, NodeSet& reached) {
  if (world.scenario.n == 1 || world.informed_count == 0) return;
  world.ledger.messages(world.informed_count, kRumor);
  const Sieve sieve(world.team, listeners, world.informed_count);
  if (sieve.stops_most()) return mark_sifted(world, world.informed, sieve, reached);
  mark_all(world, world.informed, world.informed_count, reached);
}

void pull_from(World& world, const NodeSet& callers, const NodeSet& holders, Payload payload,
               NodeSet& answered, const OnAnswers& on_answers) {
  if (world.scenario.n == 1) return answered.clear(world.team);

  const std::uint64_t calls = callers.count(world.team);
  const Sieve sieve(world.team, holders, calls);
  const std::uint64_t lucky = world.team.sum_over_regions([&](Worker worker, Region region) {
    answered.clear(region);
    callers.for_each_batch(region, [&](const NodeBatch& nodes) {
      const NodeBatch contacts = world.contacts(nodes);
      if (on_answers || sieve.stops_most()) {
        const Positions answers = sieve.members_among(contacts);
        const NodeBatch lucky_callers = nodes.at(answers);
        answered.extend(lucky_callers, [](std::size_t /*i*/) { return true; });
        if (on_answers) on_answers(worker, lucky_callers, contacts.at(answers));
      } else {
        const Batch<bool> answers = sieve.contains(contacts);
        answered.extend(nodes, [&](std::size_t i) { return answers[i]; });
      }
    });
    return answered.count(region);
  });
  world.ledger.messages(lucky, payload);
  world.ledger.unanswered(calls - lucky);
}

void push_and_choose(World& world, const NodeSet& active, const NodeSet& listeners,
                     step::Absorb::Choice choice, NodeSet& choosers, const OnOffers& on_choices) {
  const std::uint64_t count = world.clustering.active_members();
  if (world.scenario.n == 1 || count == 0) return choosers.clear(world.team);
  measure_fan_in(world, active);
  world.ledger.messages(count, kOneId);
  const bool all_fit = waves_for<Offer>(world, count) == 1;
  exchange<Offer>(
      world, active, 1,
      [&](const NodeBatch& nodes) {
        const Batch<Offer> offers = offers_from(world, nodes);
        return all_fit ? offers : only_to(listeners, offers);
      },
      [&](Worker worker, Region region, const Mail<Offer>& mail) {
        BestOffers best_offers(world, worker, region, choice);
        choosers.clear(region);
        mail.collect(region, [&](std::span<const Offer> offers) {
          best_offers.take(only_to(listeners, offers), choosers);
        });
        best_offers.settle();
        choosers.for_each_batch(region, [&](const NodeBatch& nodes) {
          on_choices(worker, nodes, batch_of(nodes.size, [&](std::size_t i) {
                       return best_offers.best(nodes[i]);
                     }));
        });
      });
}

void push_between_clusters(World& world, const OnOffers& on_offers) {
  const Clustering& clustering = world.clustering;
  const NodeSet& members = clustering.members();
  if (world.scenario.n == 1) return;
  world.ledger.messages(clustering.member_count(), kOneId);
  measure_fan_in(world, members);
  if (clustering.size() <= 1) return;
  exchange<Offer>(
      world, members, waves_for<Offer>(world, clustering.member_count()),
      [&](const NodeBatch& nodes) { return offers_from(world, nodes); },
      [&](Worker worker, Region region, const Mail<Offer>& mail) {
        mail.collect(region, [&](std::span<const Offer> sheet) {
          const Batch<Offer> offers = only_to(members, sheet);
          on_offers(worker, batch_of(offers.size, [&](std::size_t i) { return offers[i].to; }),
                    batch_of(offers.size, [&](std::size_t i) { return offers[i].cluster; }));
        });
      });
}

}  // namespace gossip::fast
