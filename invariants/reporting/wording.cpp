#include <fmt/format.h>

#include <gossipref/invariants/caveats.hpp>
#include <gossipref/invariants/wording.hpp>

namespace gossip {

std::string words(NodeId node) { return node == kNobody ? "nobody" : std::to_string(index(node)); }

std::string words(std::span<const NodeId> nodes) {
  std::string text;
  for (const NodeId node : nodes.first(std::min(nodes.size(), kMostNodesNamed))) {
    text += (text.empty() ? "" : " ") + words(node);
  }
  if (nodes.size() > kMostNodesNamed)
    text += fmt::format(" and {} more", nodes.size() - kMostNodesNamed);
  return text;
}

StateFields differing_fields(const State& left, const State& right, StateFields also) {
  return {also.joined || left.joined != right.joined, also.pushed || left.pushed != right.pushed,
          also.size || left.size != right.size,       also.counter || left.counter != right.counter,
          also.best || left.best != right.best,       also.lead || left.lead != right.lead};
}

std::string words(const State& state) { return words(state, {}); }

std::string words(const State& state, const StateFields& at_issue) {
  std::string text = state.failed ? "failed, " : "";
  text += "follows " + words(state.follow);
  text += state.active ? ", active" : ", inactive";
  text += state.informed ? ", informed" : ", uninformed";
  const StateFields shown = differing_fields(state, State{}, at_issue);
  if (shown.joined) text += state.joined ? ", joined" : ", not joined";
  if (shown.pushed) text += state.pushed ? ", pushed" : ", not pushed";
  if (shown.size) text += fmt::format(", size {}", state.size);
  if (shown.counter) text += fmt::format(", counter {}", state.counter);
  if (shown.best) text += ", best " + words(state.best);
  if (shown.lead) text += ", lead " + words(state.lead);
  return text;
}

std::string words(const Message& message) {
  std::string text;
  const auto add = [&](const std::string& part) { text += (text.empty() ? "" : ", ") + part; };
  const std::span<const NodeId> ids(message.ids.begin(), message.ids.size());
  if (!ids.empty()) add((ids.size() == 1 ? "ID " : "IDs ") + words(ids));
  if (message.count) add(fmt::format("count {}", *message.count));
  if (message.rumor) add("the rumor");
  if (message.flag) add(fmt::format("flag {}", *message.flag));
  return text.empty() ? "nothing" : text;
}

std::string words(const Call& call) {
  const bool is_push = call.kind == CallKind::kPush;
  return fmt::format("{} {} {} {} {}{}", words(call.from),
                     is_push                        ? "pushes"
                     : call.kind == CallKind::kPull ? "pulls"
                                                    : "gets back",
                     words(call.message), is_push ? "to" : "from",
                     call.addressing == Addressing::kRandom ? "its contact " : "", words(call.to));
}

std::string words(Digest digest) {
  return fmt::format("{:016x}", static_cast<std::uint64_t>(digest));
}

std::string describe(const Caveats& caveats) {
  std::string text = caveats.trusted.empty() ? "taken on trust: nothing\n" : "";
  for (const Caveat& caveat : caveats.trusted) text += "taken on trust: " + caveat.text + "\n";
  for (const Caveat& caveat : caveats.warnings) text += "warning: " + caveat.text + "\n";
  return text;
}

}  // namespace gossip
