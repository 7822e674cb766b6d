// The wire of docs/lookup/node-programs.md, for a node program in our process. An object is one
// node, and is handed nothing but its own lines.
#pragma once

#include <functional>
#include <gossipref/reference/network.hpp>
#include <memory>
#include <optional>
#include <span>

namespace gossip::arena {

struct Start {
  NodeId node = kNobody;
  std::optional<std::uint64_t> n{};
  bool informed = false;
  Seed seed{0};  // The node's own.
};

// Valid only during the call that it is handed to.
struct Heard {
  Round round = 0;
  std::span<const Message> pushed{};  // In a random order.
  const Message* answer = nullptr;    // To its own PULL, if one came.
};

// What a node does in the next round.
struct Action {
  std::optional<CallKind> call{};
  NodeId to = kRandomContact;
  // What it pushes, and answers to every PULL. A node that is done and gives none keeps its last.
  std::optional<Message> say{};
  bool done = false;
  bool operator==(const Action&) const = default;
};

// Keeps the order of IDs, and leaves kNobody as it is.
using Renaming = std::function<NodeId(NodeId)>;

class NodeProgram {
 public:
  virtual ~NodeProgram() = default;
  virtual Action start(const Start& start) = 0;
  virtual Action hear(const Heard& heard) = 0;
  // Must replace every ID that the node holds, its own too. An ID on the wire is wider than a
  // NodeId, so there a node works with ranks among the IDs that it knows, and those shift. A
  // program may therefore compare IDs, and do nothing else with them.
  virtual void rename(const Renaming& renamed) = 0;
};

using NodeMaker = std::function<std::unique_ptr<NodeProgram>()>;

}  // namespace gossip::arena
