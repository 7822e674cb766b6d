// The kinds of node program.
#pragma once

#include <chrono>
#include <gossipref/arena/node.hpp>
#include <string>
#include <variant>

namespace gossip::arena {

// One of ours, in our process.
struct BuiltInProgram {
  std::string_view name;
  std::unique_ptr<NodeProgram> (*make)();
  bool needs_n;
  std::uint64_t bytes_per_node;  // The peak of a whole run, measured and rounded up.
  // Raised whenever its runs change, so that a sweep does not mix the old with the new.
  int revision;
};

// Somebody's, behind the wire.
struct ExternalProgram {
  std::vector<std::string> command{};
  std::chrono::duration<double> timeout{10};  // From one answer to the next.
  bool is_isolated = false;                   // One process for each node.
  bool is_replayed = true;                    // Whether to test its locality.
  bool is_sent_one_line_at_a_time = false;
  // Is handed all that it writes to standard error in the run itself, and not in any replay.
  std::function<void(std::string_view)> log{};
};

// An algorithm's steps, which each node plays by the reference's rules.
struct PlayedPlan {
  std::vector<PlannedStep> steps{};
};

using Program = std::variant<BuiltInProgram, ExternalProgram, PlayedPlan>;

}  // namespace gossip::arena
