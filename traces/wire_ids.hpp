// Reports and traces number the nodes from 0, and a node program knows them by their IDs on the
// wire. Whatever speaks of such a node gives both.
#pragma once

#include <gossipref/traces/run.hpp>

namespace gossip {

// `all` is Run::wire_ids(). Empty unless each of the nodes has one.
std::vector<std::uint64_t> wire_ids_of(std::span<const NodeId> nodes,
                                       std::span<const std::uint64_t> all);
// By its number, or else by its ID. Throws InputError if there is no such node.
NodeId node_called(const Run& run, std::uint64_t number_or_id);

// "3 (ID 8812)", or "3" in a run without IDs.
std::string number_and_id(const Run& run, NodeId node);

// Those of its first violation, or else those that it left out.
std::span<const NodeId> nodes_named_by(const Report& report);

// As words(call). In a run with IDs, a message holds "the ID of 7", since 7 is only a number.
std::string words_of(const Run& run, const Call& call, bool is_lost = false);
// Such as "  [7 is 8812]", for the end of a line on a call: the IDs of the first few nodes that it
// names, other than `known`. Empty without IDs.
std::string ids_in(const Run& run, const Call& call, NodeId known);
// As describe(), with the IDs of its nodes.
std::string describe_on_wire(const Violation& violation, std::span<const std::uint64_t> ids);
// Whole lines, or empty. The IDs are those of nodes_named_by().
std::string describe_violations(const Report& report, std::span<const std::uint64_t> ids);
std::string describe_miss_place(const Report& report, std::span<const std::uint64_t> ids);

}  // namespace gossip
