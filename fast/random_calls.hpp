// Rounds in which nodes call their random contacts. Each is the first round of its step, counts its
// calls, and does nothing where n = 1. The first three may be one half of a round, so they alone
// leave measure_fan_in() to the step.
#pragma once

#include <gossipref/fast/world.hpp>

namespace gossip::fast {

// The bytes of paper that the rounds below need.
std::uint64_t paper_bytes_for(const Scenario& scenario, const Layout& layout);

// The `count` senders all push the same payload. Makes `reached` the nodes that it reaches, failed
// ones included.
void push_same(World& world, const NodeSet& senders, std::uint64_t count, Payload payload,
               NodeSet& reached);

// The informed push the rumor. Adds to `reached` the listeners that it reaches, and perhaps others
// that it does.
void push_rumor(World& world, const NodeSet& listeners, NodeSet& reached);

// The callers pull, and `holders` answer. Makes `answered` the callers who get an answer, and shows
// them to on_answers(worker, callers, their contacts), if that is given.
using OnAnswers = std::function<void(Worker, const NodeBatch&, const NodeBatch&)>;
void pull_from(World& world, const NodeSet& callers, const NodeSet& holders, Payload payload,
               NodeSet& answered, const OnAnswers& on_answers = {});

// Shows a worker some of its region's nodes, and a cluster for each.
using OnOffers = std::function<void(Worker, const NodeBatch& receivers, const SlotBatch& offers)>;

// The members of active clusters, `active`, push their leader's ID. Each node of `listeners`, none
// of them active, chooses one of the offers that reach it, which on_choices() is shown. Makes
// `choosers` those who had any; it may be the same set as `active`.
void push_and_choose(World& world, const NodeSet& active, const NodeSet& listeners,
                     step::Absorb::Choice choice, NodeSet& choosers, const OnOffers& on_choices);

// All members push their leader's ID. on_offers() is shown every push that reaches a member, unless
// there is only one cluster.
void push_between_clusters(World& world, const OnOffers& on_offers);

}  // namespace gossip::fast
