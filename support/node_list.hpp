// A list of node IDs, as people save one. docs/lookup/command-line.md gives the forms.
#pragma once

#include <gossipref/reference/nodes.hpp>
#include <gossipref/support/text_input.hpp>
#include <vector>

namespace gossip {

inline constexpr std::size_t kMaxNodeListBytes = std::size_t{256} << 20U;

// Ascending, without repeats, and all below n. Throws InputError with the bad line.
std::vector<NodeId> read_node_list(TextInput input, std::uint64_t n);

}  // namespace gossip
