// How far some cases went: the largest value of each quantity that came up in them.
#pragma once

#include <gossipref/invariants/report.hpp>
#include <string>

namespace gossip {

struct Reach {
  std::uint64_t nodes = 0;
  std::uint64_t clusters = 0;
  std::uint64_t cluster_size = 0;
  std::uint64_t fan_in = 0;
  std::uint64_t message_ids = 0;
  std::uint64_t steps = 0;
  std::uint64_t rounds = 0;
  std::uint64_t fraction_term = 0;  // A numerator or a denominator.
  std::uint64_t bits = 0;           // In one step.
  bool operator==(const Reach&) const = default;
};

Reach reach_of(const Scenario& scenario, const Report& report);
Reach furthest(Reach one, const Reach& other);
// One line.
std::string describe(const Reach& reach);

}  // namespace gossip
