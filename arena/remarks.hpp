// What is known of a run of node programs beyond its report.
#pragma once

#include <gossipref/invariants/invariant.hpp>
#include <set>

namespace gossip::arena {

// On what grounds the nodes are held not to have seen each other's memory.
enum class Locality { kUnchecked, kSampled, kIsolated, kBuiltIn };
inline constexpr std::array<std::string_view, 4> kLocalityNames{"unchecked", "sampled", "isolated",
                                                                "built-in"};

constexpr std::string_view name_of_locality(Locality locality) {
  return kLocalityNames.at(static_cast<std::size_t>(locality));
}

struct Remarks {
  Locality locality = Locality::kUnchecked;
  std::string on_locality{};  // How it was checked, or why not.
  std::string errors{};       // The program's standard error; of a long one, the start and the end.
  std::set<std::string> ignored_keys{};  // The first few in its answers.
  std::string lines{};  // All that the first violation's nodes were sent, if that was kept.
  bool is_slow_to_repeat = false;  // It hung or flooded a stream.
  bool has_properties = false;
  bool broke_at_end = false;  // A property, which more rounds might have let hold.
};

}  // namespace gossip::arena
