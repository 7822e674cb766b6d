#include <gossipref/arena/wire/lines.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/formats/note_json.hpp>
#include <gossipref/traces/json/reading.hpp>
#include <gossipref/traces/json/stream.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip::arena {

Payload read_payload(const Field& object) {
  Payload message{.rumor = object.flag("rumor")};
  if (const auto listed = object.find("ids")) {
    for (const Field& id : listed->elements()) message.ids.push_back(Id{id.whole()});
  }
  if (const auto count = object.find("count")) {
    // It may not even fit.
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
    state.follow = numbered(Id{follow->whole()}, book, Invariant::kModelLearnedState, "follows");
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
  Action action{.done = object.flag("done")};
  if (const auto call = object.find("call")) {
    action.call = static_cast<CallKind>(call->choice(std::span(kCallKindNames).first(2)));
    if (const auto to = object.find("to")) action.to = Id{to->whole()};
  }
  if (const auto say = object.find("say")) {
    action.say = read_payload(*say);
    note_keys_beyond(*say, {"rumor", "ids", "flag", "count"});
  }
  Reply reply{accept(action, *book_)};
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
