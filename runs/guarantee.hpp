// Whether a theorem of proofs/Chances.v speaks of a run. That is read off the scenario itself, and
// never off its label.
#pragma once

#include <gossipref/reference/theorems.hpp>

namespace gossip {

struct Guarantee {
  const Theorem* theorem = nullptr;
  std::string_view why_none{};  // If there is no theorem.
};
Guarantee guarantee_for(const Scenario& scenario);

// On the chance of a miss, if contacts and coins are independent and uniform.
std::optional<double> proved_miss_bound(const Scenario& scenario);

}  // namespace gossip
