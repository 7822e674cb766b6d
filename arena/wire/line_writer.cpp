// These lines are nearly all that a run costs us, and only a note needs escaping.
#include <fmt/format.h>

#include <gossipref/arena/wire/lines.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip::arena {

void LineWriter::start(const Start& start, const State* first_state, const AddressBook* book) {
  out_ += R"({"record":"start")";
  entry("version", kWireVersion);
  entry("node", start.node);
  if (start.n) entry("n", *start.n);
  if (start.capacity) entry("capacity", *start.capacity);
  flag("informed", start.informed);
  out_ += fmt::format(R"(,"seed":"{}")", start.seed);
  if (first_state != nullptr) state(*first_state, *book);
  out_ += "}\n";
}

std::string LineWriter::keys_of(const Step& step) {
  Json object = step_json({step});
  object["rounds"] = rounds_of(step);
  return compact(object).substr(1);
}

void LineWriter::step(Id node, std::string_view keys) {
  out_ += R"({"record":"step","node":)";
  number(node);
  out_.append(",").append(keys).append("\n");
}

void LineWriter::heard(Id node, const Heard& heard) {
  out_ += R"({"record":"heard","node":)";
  number(node);
  entry("round", heard.round);
  out_ += R"(,"pushed":[)";
  for (const Payload& pushed : heard.pushed) {
    if (out_.back() != '[') out_ += ',';
    message(pushed);
  }
  out_ += R"(],"answer":)";
  if (heard.answer != nullptr) message(*heard.answer);
  out_ += heard.answer != nullptr ? "}\n" : "null}\n";
}

// An action that is not valid must not become so here.
void LineWriter::reply(const Action& action, bool with_note) {
  out_ += '{';
  if (action.call) {
    out_.append(R"("call":")")
        .append(name_in(kCallKindNames, std::min(*action.call, CallKind::kReply)));
    out_ += '"';
  }
  if (action.call && action.to) entry("to", *action.to);
  if (action.say) {
    key("say");
    message(*action.say);
  }
  if (action.done) flag("done", true);
  if (with_note && !action.note.empty()) {
    key("note");
    out_ += compact(action.note);
  }
  out_ += "}\n";
}

void LineWriter::reply(const State& last_state, const AddressBook& book) {
  out_ += '{';
  state(last_state, book);
  out_ += "}\n";
}

void LineWriter::key(std::string_view name) {
  out_.append(out_.back() == '{' ? "\"" : ",\"").append(name).append("\":");
}

void LineWriter::number(std::uint64_t value) {
  const fmt::format_int digits(value);
  out_.append(digits.data(), digits.size());
}

void LineWriter::entry(std::string_view name, std::uint64_t value) {
  key(name);
  number(value);
}

void LineWriter::flag(std::string_view name, bool value) {
  key(name);
  out_ += value ? "true" : "false";
}

void LineWriter::message(const Payload& message) {
  out_ += '{';
  for (const Id id : message.ids) {
    out_ += out_.back() == '{' ? R"("ids":[)" : ",";
    number(id);
  }
  if (!message.ids.empty()) out_ += ']';
  if (message.count) entry("count", *message.count);
  if (message.flag) flag("flag", *message.flag);
  if (message.rumor) flag("rumor", true);
  out_ += '}';
}

void LineWriter::state(const State& state, const AddressBook& book) {
  key("state");
  out_ += R"({"follow":)";
  if (state.follow == kNobody) {
    out_ += "null";
  } else {
    number(book[state.follow]);
  }
  for (const auto& [name, field] : kStateFlags) {
    if (field != &State::failed) flag(name, state.*field);
  }
  entry("size", state.size);
  out_ += '}';
}

}  // namespace gossip::arena
