// The lines of the wire, as docs/lookup/node-programs.md defines them.
#pragma once

#include <gossipref/arena/node.hpp>
#include <gossipref/arena/wire/address_book.hpp>
#include <gossipref/invariants/invariant.hpp>
#include <gossipref/traces/run.hpp>
#include <set>
#include <string>

namespace gossip {
class Field;
}

namespace gossip::arena {

inline constexpr std::uint64_t kWireVersion = 1;

struct Reply {
  Action action{};
  std::optional<State> state{};
  bool operator==(const Reply&) const = default;
};

// A valid line that names an ID which no node has, or a count that no message can hold.
struct Undeliverable : std::exception {
  Undeliverable(Invariant broken, std::string what) : rule(broken), words(std::move(what)) {}

  Invariant rule;
  std::string words;  // "calls the ID 7, which no node has"
};

// Each adds one whole line to `out`.
class LineWriter {
 public:
  LineWriter(const AddressBook& book, std::string& out) : book_(book), out_(out) {}

  // With a state if the node is to play the paper's steps.
  void start(const Start& start, const State* state = nullptr);
  // `keys` is from keys_of().
  void step(NodeId node, std::string_view keys);
  void heard(NodeId node, const Heard& heard);
  void reply(const Reply& reply);

  static std::string keys_of(const Step& step);

 private:
  void key(std::string_view name);
  void number(std::uint64_t value);
  void flag(std::string_view name, bool value);
  void message(const Message& message);
  void state(const State& state);

  const AddressBook& book_;
  std::string& out_;
};

// These throw InputError for what is malformed, and Undeliverable.
Message read_message(const Field& object, const AddressBook& book);
State read_state(const Field& object, const AddressBook& book);

class ReplyReader {
 public:
  ReplyReader(const AddressBook& book, bool has_states) : book_(&book), has_states_(has_states) {}

  Reply read(std::string_view line);
  // Of the last line, even if that was undeliverable. It is no part of the reply, which must depend
  // on the node's own lines alone.
  [[nodiscard]] const std::optional<NodeNote>& note() const { return note_; }
  // The first few.
  [[nodiscard]] const std::set<std::string>& ignored_keys() const { return ignored_keys_; }

 private:
  Reply parse(std::string_view line);
  void note_keys_beyond(const Field& object, std::initializer_list<std::string_view> known);

  const AddressBook* book_;
  bool has_states_;
  std::set<std::string> ignored_keys_;
  // Most nodes of a round answer alike.
  std::string last_line_ = "{}";
  Reply last_reply_;
  std::optional<NodeNote> note_;
};

}  // namespace gossip::arena
