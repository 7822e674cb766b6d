// Measures a step from its calls and states.
#pragma once

#include <gossipref/reference/records.hpp>
#include <gossipref/reference/scenario.hpp>
#include <span>

namespace gossip {

// For each node, how many follow it, itself included.
using ClusterSizes = PerNode<std::uint32_t>;

ClusterSizes cluster_sizes(const States& states);
Census take_census(const States& states, const ClusterSizes& sizes);
Census take_census(const States& states);
// The census of initial_states(), but for `stranded`, without the memory that those take.
Census initial_census(const Scenario& scenario);

// ceil(log2 n): what an ID or a count costs.
std::uint64_t bits_per_id(std::uint64_t n);
std::span<const Call> calls_of_round(const StepRecord& record, Round round);
Costs costs_of(const Scenario& scenario, const StepRecord& record);
void accumulate(Costs& total, const Costs& more);

// Where fan-in is largest: the first such round, and in it the lowest such node.
struct Hotspot {
  Round round = 0;
  NodeId node = kNobody;  // Nobody, if there is no call.
  std::uint64_t calls = 0;
};

// The round in which the last of the nodes that the step informed was first told the rumor.
Round last_informing_round(const States& before, const StepRecord& record);

}  // namespace gossip
