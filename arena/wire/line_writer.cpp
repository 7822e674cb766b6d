// These lines are nearly all that a run costs us, and hold no text that would need escaping.
#include <fmt/format.h>

#include <gossipref/arena/wire/lines.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip::arena {

void LineWriter::start(const Start& start, const State* first_state) {
  out_ += R"({"record":"start")";
  key("version");
  number(kWireVersion);
  key("node");
  number(book_[start.node]);
  if (start.n) {
    key("n");
    number(*start.n);
  }
  flag("informed", start.informed);
  out_ += fmt::format(R"(,"seed":"{}")", static_cast<std::uint64_t>(start.seed));
  if (first_state != nullptr) state(*first_state);
  out_ += "}\n";
}

std::string LineWriter::keys_of(const Step& step) {
  Json object = step_json({step});
  object["rounds"] = rounds_of(step);
  return compact(object).substr(1);
}

void LineWriter::step(NodeId node, std::string_view keys) {
  out_ += R"({"record":"step","node":)";
  number(book_[node]);
  out_.append(",").append(keys).append("\n");
}

void LineWriter::heard(NodeId node, const Heard& heard) {
  out_ += R"({"record":"heard","node":)";
  number(book_[node]);
  key("round");
  number(heard.round);
  out_ += R"(,"pushed":[)";
  for (const Message& pushed : heard.pushed) {
    if (out_.back() != '[') out_ += ',';
    message(pushed);
  }
  out_ += R"(],"answer":)";
  if (heard.answer != nullptr) message(*heard.answer);
  out_ += heard.answer != nullptr ? "}\n" : "null}\n";
}

void LineWriter::reply(const Reply& reply) {
  const Action& action = reply.action;
  out_ += '{';
  if (action.call) out_ += action.call == CallKind::kPush ? R"("call":"push")" : R"("call":"pull")";
  if (action.call && action.to != kRandomContact) {
    key("to");
    number(book_[action.to]);
  }
  if (action.say) {
    key("say");
    message(*action.say);
  }
  if (action.done) flag("done", true);
  if (reply.state) state(*reply.state);
  out_ += "}\n";
}

void LineWriter::key(std::string_view name) {
  out_.append(out_.back() == '{' ? "\"" : ",\"").append(name).append("\":");
}

void LineWriter::number(std::uint64_t value) {
  const fmt::format_int digits(value);
  out_.append(digits.data(), digits.size());
}

void LineWriter::flag(std::string_view name, bool value) {
  key(name);
  out_ += value ? "true" : "false";
}

void LineWriter::message(const Message& message) {
  out_ += '{';
  for (const NodeId id : message.ids) {
    out_ += out_.back() == '{' ? R"("ids":[)" : ",";
    number(book_[id]);
  }
  if (!message.ids.empty()) out_ += ']';
  if (message.count) {
    key("count");
    number(*message.count);
  }
  if (message.flag) flag("flag", *message.flag);
  if (message.rumor) flag("rumor", true);
  out_ += '}';
}

void LineWriter::state(const State& state) {
  key("state");
  out_ += R"({"follow":)";
  if (state.follow == kNobody) {
    out_ += "null";
  } else {
    number(book_[state.follow]);
  }
  for (const auto& [name, field] : kStateFlags) {
    if (field != &State::failed) flag(name, state.*field);
  }
  key("size");
  number(state.size);
  out_ += '}';
}

}  // namespace gossip::arena
