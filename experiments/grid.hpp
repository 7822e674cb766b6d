// The settings that a sweep's lists span.
#pragma once

#include <gossipref/experiments/row.hpp>
#include <gossipref/reference/input_error.hpp>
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
  std::vector<SeededFaults> faults{};
};

// Replaces each item by one for each of the values.
template <typename Item, typename Value, typename Field>
void vary(std::vector<Item>& items, Field Item::*field, const std::vector<Value>& values) {
  if (values.empty()) return;
  if (items.size() * values.size() > kMaxSettings) {
    throw InputError("the lists span over " + std::to_string(kMaxSettings) +
                     " settings; split them into several sweeps");
  }
  std::vector<Item> varied;
  for (const Item& item : items) {
    for (const Value& value : values) varied.emplace_back(item).*field = value;
  }
  items = std::move(varied);
}

struct Expansion {
  std::vector<Setting> settings{};      // Without repeats.
  std::vector<Setting> out_of_range{};  // Left out, because their n does not allow their delta.
};

// Throws InputError if there are too many settings, or if a delta is in none.
Expansion expand(const Grid& grid);

// What the rows of a scenario say of it. Throws InputError if it cannot be swept.
Setting setting_of(const Scenario& scenario, const std::string& path);

}  // namespace gossip::experiments
