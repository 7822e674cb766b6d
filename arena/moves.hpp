// Between a node, which knows IDs, and the network, which numbers the nodes. Every action passes
// through accept(), whether it comes from a class or over the wire.
#pragma once

#include <gossipref/arena/address_book.hpp>
#include <gossipref/arena/packed_message.hpp>
#include <gossipref/invariants/invariant.hpp>
#include <gossipref/reference/network.hpp>

namespace gossip::arena {

// An Action that the network can carry out. Whether the node may take it is for the judge to say.
struct Move {
  NodeId to = kNobody;  // Or kRandomContact. Nobody, if it makes no call.
  CallKind kind = CallKind::kPush;
  bool done = false;
  bool has_say = false;
  PackedMessage say{};
  std::shared_ptr<const Message> long_say{};  // If that is long.

  bool operator==(const Move& other) const {
    return to == other.to && kind == other.kind && done == other.done && has_say == other.has_say &&
           say == other.say && (!long_say || *long_say == *other.long_say);
  }
};

// An Action in the midst of accept(): all is checked but for its few IDs, which are slow to find.
struct Wish {
  Move move{};
  bool calls_directly = false;
  std::uint8_t said = 0;
  std::array<Id, 3> ids{};  // The one called, and those said.

  [[nodiscard]] std::span<const Id> to_find() const {
    return std::span(ids).subspan(calls_directly ? 0 : 1, said + (calls_directly ? 1U : 0U));
  }
};

// An action names an ID which no node has, or a count that no message can hold.
struct Undeliverable : std::exception {
  Undeliverable(Invariant broken, std::string what) : rule(broken), words(std::move(what)) {}
  [[nodiscard]] Violation by(NodeId node, Round round) const;

  Invariant rule;
  std::string words;  // "calls the ID 7, which no node has"
};

// These throw Undeliverable, and InputError for what the wire cannot hold.
Move accept(const Action& action, const AddressBook& book);
// Its two halves, between which the book can be prefetched.
void begin_accepting(const Action& action, const AddressBook& book, Wish& into);
const Move& finish_accepting(Wish& wish, const AddressBook& book);
Message numbered(const Payload& payload, const AddressBook& book);
// `verb` is what the node does with it, and `rule` what it breaks if no node has it.
NodeId numbered(Id id, const AddressBook& book, Invariant rule, const char* verb);

// Reuses the memory of `into`.
void address(const Message& message, const AddressBook& book, Payload& into);

}  // namespace gossip::arena
