// Whether a theorem of proofs/Chances.v speaks of a run. That is read off the scenario itself, and
// never off its label.
#pragma once

#include <gossipref/reference/theorems.hpp>

namespace gossip {

struct Guarantee {
  const Theorem* theorem = nullptr;
  std::string_view why_none{};  // If there is no theorem.
  bool has_proved_steps = false;
  // The theorem's bounds that depend on the run.
  std::uint64_t left_out = 0;  // Of the one cluster. Unless this is 0, a miss may be likely.
  std::optional<std::uint64_t> bits_a_node{};
  std::optional<ClusterSize> cluster_size{};  // Up to twice this.
};
Guarantee guarantee_for(const Scenario& scenario);

// On the chance of a miss, from this start, if contacts and coins are independent and uniform.
std::optional<double> proved_miss_bound(const Scenario& scenario);

}  // namespace gossip
