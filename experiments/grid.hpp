// The settings that a sweep's lists span.
#pragma once

#include <gossipref/experiments/row.hpp>
#include <vector>

namespace gossip::experiments {

inline constexpr std::uint64_t kMaxSettings = 100'000;  // For each protocol.

// A list that is empty stands for the default of `run`.
struct Grid {
  std::vector<Protocol> protocols{};
  std::vector<std::uint64_t> sizes{};
  std::vector<Fraction> failed_shares{};
  std::vector<std::uint64_t> rumor_bits{};
  // These go only to the protocols that they change.
  std::vector<Fraction> tolerated_shares{};
  std::vector<Profile> profiles{};
  std::vector<std::uint64_t> deltas{};
  std::vector<std::uint64_t> max_pulls{};
  std::optional<std::uint64_t> max_rounds{};
  bool hides_n = false;
};

struct Expansion {
  std::vector<Setting> settings{};      // Without repeats.
  std::vector<Setting> out_of_range{};  // Left out, because their n does not allow their delta.
};

// Throws InputError if there are too many settings, or if a delta is in none.
Expansion expand(const Grid& grid);

}  // namespace gossip::experiments
