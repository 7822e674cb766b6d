#include <fmt/format.h>

#include <gossipref/arena/wire/lines.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/formats/note_json.hpp>
#include <gossipref/traces/json/reading.hpp>
#include <gossipref/traces/json/stream.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip::arena {
namespace {

NodeId read_id(const Field& field, const AddressBook& book, Invariant rule, const char* verb) {
  const Address address = field.whole();
  if (const std::optional<NodeId> node = book.find(address)) return *node;
  throw Undeliverable(rule, fmt::format("{} the ID {}, which no node has", verb, address));
}

}  // namespace

Message read_message(const Field& object, const AddressBook& book) {
  Message message{.rumor = object.flag("rumor")};
  if (const auto listed = object.find("ids")) {
    std::vector<NodeId> ids;
    for (const Field& id : listed->elements())
      ids.push_back(read_id(id, book, Invariant::kModelKnownContent, "says"));
    message.ids = IdList(std::move(ids));
  }
  if (const auto count = object.find("count")) {
    if (count->json().is_number() && count->json() > kMaxNodes)
      throw Undeliverable(Invariant::kNodeCount, "says the count " + count->spelling());
    message.count = count->whole32();
  }
  if (const auto flag = object.find("flag")) message.flag = flag->boolean();
  return message;
}

State read_state(const Field& object, const AddressBook& book) {
  State state;
  if (const auto follow = object.find("follow"))
    state.follow = read_id(*follow, book, Invariant::kModelLearnedState, "follows");
  if (const auto size = object.find("size")) state.size = size->whole32();
  for (const auto& [name, field] : kStateFlags) state.*field = object.flag(name);
  return state;
}

Reply ReplyReader::read(std::string_view line) {
  if (line != last_line_) {
    last_reply_ = parse(line);
    last_line_ = line;
  }
  return last_reply_;
}

Reply ReplyReader::parse(std::string_view line) {
  const nlohmann::json parsed = parse_json_line(line);
  const Field object(parsed);
  note_ = note_in(object);
  Reply reply{{.done = object.flag("done")}};
  Action& action = reply.action;
  if (const auto call = object.find("call")) {
    if (action.done)
      throw InputError("'done' cannot go with 'call'; make the call, and be done next");
    action.call = static_cast<CallKind>(call->choice(std::span(kCallKindNames).first(2)));
    if (const auto to = object.find("to"))
      action.to = read_id(*to, *book_, Invariant::kModelKnownAddress, "calls");
  }
  if (const auto say = object.find("say")) {
    action.say = read_message(*say, *book_);
    note_keys_beyond(*say, {"rumor", "ids", "flag", "count"});
  }
  if (const auto state = has_states_ ? object.find("state") : std::nullopt)
    reply.state = read_state(*state, *book_);
  note_keys_beyond(object, {"call", "say", "to", "done", "note"});
  return reply;
}

void ReplyReader::note_keys_beyond(const Field& object,
                                   std::initializer_list<std::string_view> known) {
  constexpr std::size_t kMostNoted = 5;
  for (auto entry = object.json().begin(); entry != object.json().end(); ++entry) {
    if (ignored_keys_.size() < kMostNoted &&
        std::find(known.begin(), known.end(), entry.key()) == known.end())
      ignored_keys_.insert(entry.key());
  }
}

}  // namespace gossip::arena
