// The lines of the wire, as docs/lookup/node-programs.md defines them.
#pragma once

#include <gossipref/arena/moves.hpp>
#include <gossipref/traces/run.hpp>
#include <set>
#include <string>

namespace gossip {
class Field;
}

namespace gossip::arena {

inline constexpr std::uint64_t kWireVersion = 1;

struct Reply {
  Move move{};
  std::optional<State> state{};
  bool operator==(const Reply&) const = default;
};

// Each adds one whole line to `out`.
class LineWriter {
 public:
  explicit LineWriter(std::string& out) : out_(out) {}

  // With a state, and the book of its ranks, if the node is to play the paper's steps.
  void start(const Start& start, const State* state = nullptr, const AddressBook* book = nullptr);
  // `keys` is from keys_of().
  void step(Id node, std::string_view keys);
  void heard(Id node, const Heard& heard);
  void reply(const Action& action, bool with_note = false);
  // The reply that ends a step.
  void reply(const State& state, const AddressBook& book);

  static std::string keys_of(const Step& step);

 private:
  void key(std::string_view name);
  void number(std::uint64_t value);
  void number(Id id) { number(static_cast<Address>(id)); }
  void entry(std::string_view name, std::uint64_t value);
  void entry(std::string_view name, Id id) { entry(name, static_cast<Address>(id)); }
  void flag(std::string_view name, bool value);
  void message(const Payload& message);
  void state(const State& state, const AddressBook& book);

  std::string& out_;
};

// These throw InputError for what is malformed, and Undeliverable.
Payload read_payload(const Field& object);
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
