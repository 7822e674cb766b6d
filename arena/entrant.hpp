// What is run in the arena, and what is known of it afterwards beyond its report.
#pragma once

#include <chrono>
#include <gossipref/arena/node.hpp>
#include <gossipref/invariants/invariant.hpp>
#include <set>
#include <variant>

namespace gossip::arena {

// One of ours, in our process.
struct Protocol {
  std::string_view name;
  std::unique_ptr<NodeProgram> (*make)();
  bool needs_n;
  std::uint64_t bytes_per_node;  // The peak of a whole run, measured and rounded up.
  // Raised whenever its runs change, so that a sweep does not mix the old with the new.
  int revision;
};

// Somebody's, behind the wire.
struct Program {
  std::vector<std::string> command{};
  std::chrono::duration<double> timeout{10};  // From one answer to the next.
  bool is_isolated = false;                   // One process for each node.
  bool is_replayed = true;                    // Whether to test its locality.
};

using Entrant = std::variant<Protocol, Program>;

// On what grounds the nodes are held not to have seen each other's memory.
enum class Locality { kUnchecked, kSampled, kIsolated, kBuiltIn };
inline constexpr std::array<std::string_view, 4> kLocalityNames{"unchecked", "sampled", "isolated",
                                                                "built-in"};

struct Remarks {
  Locality locality = Locality::kUnchecked;
  std::string on_locality{};  // How it was checked, or why not.
  std::string errors{};       // The program's standard error; of a long one, the start and the end.
  std::set<std::string> ignored_keys{};  // The first few in its answers.
  // Of the first violation: what its nodes are on the wire, and if they were kept, the lines that
  // they were sent.
  std::vector<std::uint64_t> wire_ids{};
  std::string lines{};
};

}  // namespace gossip::arena
