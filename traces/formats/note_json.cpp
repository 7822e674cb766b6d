#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/formats/note_json.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip {

std::optional<NodeNote> note_in(const Field& object) {
  const std::optional<Field> field = object.find("note");
  if (!field) return std::nullopt;
  const std::string& written = field->text();
  // A string with half of a surrogate pair is no UTF-8, so it stays JSON.
  const bool is_text = written.starts_with('"') && nlohmann::json::accept(written);
  return within_limit(
      {is_text ? nlohmann::json::parse(written).get<std::string>() : written, !is_text});
}

NodeNote within_limit(NodeNote note) {
  if (note.text.size() <= kMaxNoteBytes) return note;
  return NodeNote{std::string(whole_characters(note.text, kMaxNoteBytes - 3)) + "..."};
}

std::string note_key(const NodeNote& note) {
  return R"(,"note":)" + (note.is_json ? note.text : compact(note.text));
}

}  // namespace gossip
