#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/formats/note_json.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip {

std::optional<NodeNote> note_in(const Field& object) {
  const std::optional<Field> field = object.find("note");
  if (!field) return std::nullopt;
  const bool is_json = !field->json().is_string();
  std::string text = is_json ? field->json().dump() : field->text();
  if (text.size() <= kMaxNoteBytes) return NodeNote{std::move(text), is_json};
  return NodeNote{std::string(whole_characters(text, kMaxNoteBytes - 3)) + "..."};
}

std::string note_key(const NodeNote& note) {
  return R"(,"note":)" + (note.is_json ? note.text : compact(note.text));
}

}  // namespace gossip
