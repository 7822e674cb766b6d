// One node of a gossip protocol, as a C++ class. It sees what a program on the wire sees, and
// nothing else. docs/lookup/cpp.md describes it.
#pragma once

#include <cstdint>
#include <gossipref/reference/model.hpp>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace gossip::arena {

using gossip::CallKind;
using gossip::Round;

// Drawn uniformly below 2^53, whatever n is.
enum class Id : std::uint64_t {};
// No node has this one, and it is above all that do.
inline constexpr Id kNoId{~std::uint64_t{0}};

// What a message holds. One with no part is not delivered.
struct Payload {
  std::vector<Id> ids{};  // The node's own, and those that it has heard.
  std::optional<std::uint64_t> count{};
  std::optional<bool> flag{};
  bool rumor = false;

  bool operator==(const Payload&) const = default;
};

struct Start {
  Id node = kNoId;
  std::optional<std::uint64_t> n{};  // Empty if it is hidden.
  bool informed = false;
  std::uint64_t seed = 0;  // The node's own. All its coins must come from this.
  std::optional<std::uint64_t>
      capacity{};  // The most calls that reach a node in a round, if limited.
};

// Valid only during the call that it is handed to.
struct Heard {
  Round round = 0;                    // The one that has just ended, from 1.
  std::span<const Payload> pushed{};  // In a random order.
  const Payload* answer = nullptr;    // To its own PULL, if one came.
};

// What a node does in the next round.
struct Action {
  std::optional<CallKind> call{};
  std::optional<Id> to{};  // Without one, the call goes to its random contact.
  // What it pushes, and answers to every PULL. A node that is done and gives none keeps its last.
  std::optional<Payload> say{};
  // It then makes no call, and hears a round only if something is pushed to it.
  bool done = false;
  std::string note{};  // For whoever reads the trace. It is no part of the run.
};

// Each live node is an object of its own, and shares no memory with the others.
class NodeProgram {
 public:
  virtual ~NodeProgram() = default;
  virtual Action start(const Start& start) = 0;
  virtual Action hear(const Heard& heard) = 0;
};

}  // namespace gossip::arena
