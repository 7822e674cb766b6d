// Makes the cases, in order. It is not told how many are wanted, so more cases include the fewer.
#pragma once

#include <gossipref/properties/protocols/attempt.hpp>
#include <map>

namespace gossip::fuzzing {

struct CaseLimits {
  std::uint64_t nodes = 1;
  Round rounds = 32;  // Of the faults, but for an outage.
};

// The first five cases have every kind of fault. After the sixth, single faults in a small run take
// turns with drawn cases.
class CaseStream {
 public:
  CaseStream(Seed seed, std::uint64_t most_nodes) : seed_(seed), limits_{most_nodes} {}

  FaultCase next();
  // `made` is of the last case.
  void learn_from(const Attempt& made);

 private:
  [[nodiscard]] FaultCase opening_case(std::uint64_t number) const;
  void add_single_faults(const Attempt& plain);

  Seed seed_;
  CaseLimits limits_;
  std::uint64_t given_ = 0;
  std::uint64_t drawn_ = 0;
  Round first_call_ = 1;                                 // Between two nodes without faults.
  std::multimap<std::size_t, FaultCase> single_faults_;  // By their turn.
};

}  // namespace gossip::fuzzing
