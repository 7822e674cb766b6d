// One case with which a protocol is fuzzed.
#pragma once

#include <gossipref/invariants/model/faults.hpp>

namespace gossip::fuzzing {

struct FaultCase {
  std::uint64_t n = 1;
  Seed seed{1};
  std::vector<NodeId> failed{};
  std::optional<std::vector<NodeId>> sources{};
  NetworkFaults faults{};  // All end by some round, so any capacity is the subject's.

  bool operator==(const FaultCase&) const = default;
};

inline constexpr Round kShortestOutage = 64;

struct CaseLimits {
  std::uint64_t nodes = 1;
  Round rounds = 32;  // Of the faults, but for an outage.
};

FaultCase plain_case(Seed seed, std::uint64_t n);
// The sizes grow with `number`.
FaultCase generate_fault_case(Seed seed, std::uint64_t number, const CaseLimits& limits);

// The first and the last, or 0 twice.
std::pair<Round, Round> faulty_rounds(const NetworkFaults& faults);

}  // namespace gossip::fuzzing
