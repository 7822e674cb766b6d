// What the report calls protocols and conditions, and how it spells figures.
#pragma once

#include <gossipref/experiments/report/results.hpp>

namespace gossip::experiments {

// Somebody's program or scenario.
inline bool is_users(const Protocol& protocol) {
  return protocol.is_external() || protocol.is_scenario();
}

// The protocol and its own options: "cluster3 (paper profile, delta 64)". Text that is not ours.
std::string title_of(const Setting& setting);
// The rest: "2^10 nodes, 0.1 failed, loss 0.2". An n of 0 is left out.
std::string spell_conditions(const Setting& setting);

// Empty for nothing, and "never" for infinity.
std::string spell_figure(std::optional<double> value, int places = 1);
// The share of the survivors over all runs, rounded down, so that 100% means everybody.
std::string spell_informed(const Samples& samples);
// "2^10", also where spell_size() would give digits.
std::string spell_nodes(std::uint64_t n);
// "2^10 to 2^20", or one size.
std::string spell_sizes(std::uint64_t least, std::uint64_t most);

}  // namespace gossip::experiments
