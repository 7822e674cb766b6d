// The cases that a candidate meets: small ones first.
#pragma once

#include <gossipref/properties/conformance/trial.hpp>

namespace gossip {

inline constexpr std::uint64_t kDefaultCases = 1100;

// A run of no steps, which also tells what a candidate says of itself.
Case opening_case(Seed seed);

// Generated case `number` of `count`, from 1; the first is the opening case. They use only `steps`,
// which must not be empty. conform() puts the cases at the edges beside these.
Case conformance_case(Seed seed, std::uint64_t number, std::uint64_t count, const StepSet& steps);
Case conformance_case(Seed seed, std::uint64_t number, std::uint64_t count, const StepSet& steps,
                      std::uint64_t most_nodes);

}  // namespace gossip
