#include <fmt/format.h>

#include <gossipref/arena/moves.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/traces/format.hpp>

namespace gossip::arena {
namespace {

[[noreturn, gnu::noinline]] void refuse_id(Id id, Invariant rule, const char* verb) {
  throw Undeliverable(rule, fmt::format("{} the ID {}{}, which no node has", verb,
                                        static_cast<Address>(id), id == kNoId ? " (kNoId)" : ""));
}

NodeId said_node(Id id, const AddressBook& book) {
  return numbered(id, book, Invariant::kModelKnownContent, "says");
}

}  // namespace

Violation Undeliverable::by(NodeId node, Round round) const {
  return {.invariant = rule,
          .round = round,
          .nodes = {node},
          .expected = std::string(facts_of(rule).statement),
          .actual = gossip::words(node) + " " + words};
}

NodeId numbered(Id id, const AddressBook& book, Invariant rule, const char* verb) {
  const NodeId node = book.find(id);
  if (node == kNobody) refuse_id(id, rule, verb);
  return node;
}

[[gnu::noinline]] Message numbered(const Payload& payload, const AddressBook& book) {
  // A line of the wire cannot hold more.
  constexpr std::size_t kLongestList = kMaxRecordBytes / 16;
  const std::vector<Id>& ids = payload.ids;
  if (ids.size() > kLongestList) {
    throw InputError(
        fmt::format("its list of {} IDs is over the limit of {}", ids.size(), kLongestList));
  }
  Message message{.flag = payload.flag, .rumor = payload.rumor};
  if (ids.size() == 1) message.ids = IdList(said_node(ids.front(), book));
  if (ids.size() > 1) {
    std::vector<NodeId> nodes;
    nodes.reserve(ids.size());
    for (const Id id : ids) nodes.push_back(said_node(id, book));
    message.ids = IdList(std::move(nodes));
  }
  if (payload.count > kMaxNodes)
    throw Undeliverable(Invariant::kNodeCount, fmt::format("says the count {}", *payload.count));
  if (payload.count) message.count = static_cast<std::uint32_t>(*payload.count);
  return message;
}

void begin_accepting(const Action& action, const AddressBook& book, Wish& into) {
  Move& move = into.move;
  move.done = action.done;
  move.has_say = action.say.has_value();
  if (action.call) {
    if (action.done)
      throw InputError("'done' cannot go with 'call'; make the call, and be done next");
    if (action.call > CallKind::kPull) throw InputError("'call' is neither a push nor a pull");
    move.kind = *action.call;
    move.to = kRandomContact;
    into.calls_directly = action.to.has_value();
    into.ids[0] = action.to.value_or(kNoId);
  }
  if (!action.say) return;
  const Payload& payload = *action.say;
  move.say = PackedMessage(payload.rumor, payload.flag);
  if (payload.ids.size() + (payload.count ? 1 : 0) > 2 || payload.count > PackedMessage::kLargest) {
    finish_accepting(into, book);  // A bad address is named before a bad list.
    move.say.make_long();
    move.long_say = std::make_shared<Message>(numbered(payload, book));
    return;
  }
  for (const Id id : payload.ids) into.ids[++into.said] = id;
  if (payload.count) move.say.add_count(static_cast<std::uint32_t>(*payload.count));
}

const Move& finish_accepting(Wish& wish, const AddressBook& book) {
  if (wish.calls_directly)
    wish.move.to = numbered(wish.ids[0], book, Invariant::kModelKnownAddress, "calls");
  for (const Id id : std::span(wish.ids).subspan(1, wish.said))
    wish.move.say.add_id(said_node(id, book));
  return wish.move;
}

Move accept(const Action& action, const AddressBook& book) {
  Wish wish;
  begin_accepting(action, book, wish);
  return finish_accepting(wish, book);
}

void address(const Message& message, const AddressBook& book, Payload& into) {
  into.ids.clear();
  for (const NodeId node : message.ids) into.ids.push_back(book[node]);
  into.count = message.count;
  into.flag = message.flag;
  into.rumor = message.rumor;
}

}  // namespace gossip::arena
