// Cases made to cross a width, a capacity or a rounding, so that crossing it changes the result.
// For each step that uses a quantity, some default case takes it this far:
//
// - n: powers of two from 2^7 to 2^16, and one more; 251 and 50,021, whose IDs need the sign bit;
//   383, 5,119 and 70,207, which leave 63 modulo 64.
// - IDs: leaders on both sides of 2^7, 2^8, 2^15 and 2^16; offers and picking nodes that are 2^8
//   and 2^16 apart; lists in any order and with repeats.
// - Sets of nodes: whole blocks that are failed, clustered, informed, joined or pushed; most nodes
//   failed; a few that differ from all others and call each other; over 2^16 failures, clusters,
//   and live nodes below the source; a source on either side of a block's end.
// - Counts: members, earlier members, joined members, senders in a share and the votes of
//   median-counter past 2^8 and 2^16.
// - Inboxes: at an unclustered node, a follower, a leader, and a leader by its followers: every
//   length to 33, and 256, 2,100 and over 2^16 offers, of which one decides.
// - Lists of leaders, ranks: over 2^8, 2^12 and 2^16 parts; j * m over 2^16, 2^24 and 2^32; sizes
//   at which m / k, j / k or 1 / s round down.
// - Sizes as parameters: past 2^8 and 2^16 beside a cluster that large; 2^31 + 1; 2^52 + 2; up to
//   2^53.
// - The growth test: exact ties; products that differ by 1, with terms of 26, 31 and 53 bits;
//   products past 2^8, 2^16, 2^32, 2^53, 2^63 and 2^64.
// - Probabilities: terms up to 2^53; all but certain; a win at 2^-18; far more spelled-out wins
//   than are likely.
// - Draws: seeds past 2^32, 2^53 and 2^63; coins, contacts, failures and sources that the last bit
//   decides, either way; picks whose lots share 40 bits.
// - Rounds and step numbers: past 2^8 and 2^16; each step over 2^8 times, and after 2^8 turns
//   without a message; calls exactly 2^8 and 2^16 rounds apart; median-counter's counter past 2^8
//   and 2^15.
// - Caches: every step between two turns of every other; a size given and then left out; every step
//   twice at 12,007 nodes; and the walks.
// - Picks, in the mode rules: hundreds at once among repeated offers, for recruits and for
//   followers, and between a leader's own offers and relayed ones; the same choice again and again;
//   2^9 offers.
// - Coins, in the mode rules: thousands at 1/300, 2^-30 and 1 - 2^-30; even ones for 2^12 steps.
// - Costs: fan-in, calls and messages past 2^16; bits past 2^32 in one step, in a total that a
//   float cannot hold.
//
// No case has a step of 2^53 bits, or two lots that share more than 42 bits. The walks and the
// generated cases hold every two features that can go together, of the 13 steps and 27 properties
// of a scenario. In them, after any step that counts members, any such step comes to find the same
// leaders with the same counts, but other members.
#pragma once

#include <functional>
#include <gossipref/properties/edges/dice.hpp>
#include <gossipref/properties/step_set.hpp>

namespace gossip::edges {

using Steps = std::vector<Step>;
// Fills in the start and the chance. It may change the seed and the steps' parameters.
using SetUp = std::function<void(Scenario&, Dice&)>;

// Cheap to list. The scenario, which may be large, is made only when it is wanted.
struct Edge {
  std::string what;
  std::uint64_t n;
  Steps steps;
  SetUp set_up = [](Scenario& /*scenario*/, Dice& /*dice*/) {};
  bool is_about_own_luck = false;  // It says nothing of a candidate with its own coins and picks.

  [[nodiscard]] bool keeps_to(const StepSet& allowed) const;
  [[nodiscard]] Scenario scenario(Seed seed) const;
};

using Edges = std::vector<Edge>;

// Those that keep to `steps` and to `most_nodes`, the least work first. Where we are the network,
// none is very long, and the large ones are those that put much through one node.
Edges default_edges(const StepSet& steps, std::uint64_t most_nodes, bool is_for_nodes = false);
// Cases of exactly n nodes, and a few on the way there.
Edges edges_at_scale(const StepSet& steps, std::uint64_t n);

// One list for each family. Those that are given steps make do with them.
Edges count_edges();
Edges crowd_edges(const StepSet& steps);
Edges draw_edges();
Edges fairness_edges();  // Only for a candidate whose coins and picks are its own.
Edges growth_edges();
Edges hub_edges();
Edges inbox_edges();
Edges length_edges(const StepSet& steps);
Edges minority_edges(const StepSet& steps);
Edges split_edges();
Edges start_edges();
Edges walks(const StepSet& steps);

Steps only(Steps steps, const StepSet& allowed);
Steps repeated(const Steps& steps, std::uint64_t times);
Steps joined(Steps first, const Steps& then);

constexpr std::uint64_t two_to(unsigned power) { return std::uint64_t{1} << power; }

}  // namespace gossip::edges
