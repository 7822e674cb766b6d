// One case with which a protocol is fuzzed.
#pragma once

#include <gossipref/invariants/model/faults.hpp>

namespace gossip::fuzzing {

struct FaultCase {
  std::uint64_t n = 1;
  Seed seed{1};
  std::vector<NodeId> failed{};
  std::optional<std::vector<NodeId>> sources{};
  NetworkFaults faults{};  // All end by some round.

  bool operator==(const FaultCase&) const = default;
};

inline constexpr std::uint64_t kPlainCases = 4;

struct CaseLimits {
  std::uint64_t cases = 1;
  std::uint64_t nodes = 1;
  Round rounds = 1;  // Of the faults.
};

// `number` counts from 0. The plain cases are small and have no faults, and the next only loss. The
// sizes grow over the first half of the cases, or the first 150.
FaultCase generate_fault_case(Seed seed, std::uint64_t number, const CaseLimits& limits);

Round last_faulty_round(const NetworkFaults& faults);

}  // namespace gossip::fuzzing
