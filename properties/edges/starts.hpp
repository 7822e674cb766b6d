// Starts and lists of steps that several families of edges share.
#pragma once

#include <gossipref/properties/edges/edge.hpp>

namespace gossip::edges {

// The first `count` of all IDs in a random order, which need not fit in memory.
std::vector<NodeId> distinct_nodes(std::uint64_t n, std::uint64_t count, Dice& dice);
std::vector<NodeId> nodes_from(std::uint64_t first, std::uint64_t count);

struct ClusterShape {
  std::uint64_t members;
  std::uint64_t joined = 0;
  bool active = true;
};

// Adds clusters whose members and leaders are scattered over all IDs.
void lay_out(Scenario& scenario, Dice& dice, const std::vector<ClusterShape>& shapes);
// An edge that starts from just those clusters, and two unclustered nodes.
Edge from_shapes(std::string what, Steps steps, std::vector<ClusterShape> shapes);

// Makes `sink` the one failed node and every other node's contact in that round, and returns the
// row.
std::vector<NodeId>& send_all_calls_to(Scenario& scenario, NodeId sink, Round round);

// Who gets many offers: one node, or a leader by way of followers that each get one.
enum class Hub { kUnclustered, kLeader, kFollower, kEveryFollower };
inline constexpr std::array<std::string_view, 4> kHubNames{
    "an unclustered node", "a leader", "a follower", "a leader by its followers"};

// Clusters of many sizes, unclustered and failed nodes, and every flag that the steps read. The IDs
// at which a width ends lead clusters, and the first and last nodes take part in the first step.
void set_up_crowd(Scenario& scenario, Dice& dice);
// The same in runs of neighbouring IDs, so that whole words of a bit set are full or empty.
void set_up_blocks(Scenario& scenario, Dice& dice);

// Gives a valid scenario each oddity with a chance of `share`, where it has room for it.
void add_oddities(Scenario& scenario, Dice& dice, Fraction share);

// Every form of every step, each in the shortest list in which it does something to a crowd.
std::vector<Steps> every_form();
// Every step, in an order that keeps each busy however often the whole is repeated.
Steps tour_of_steps();

// Whether the step's random calls bring the caller news, and not the callee.
bool pulls_from_contact(const Step& step);

}  // namespace gossip::edges
