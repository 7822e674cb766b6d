// The key "note", of a node program's answer or of a trace's record.
#pragma once

#include <gossipref/traces/json/reading.hpp>
#include <gossipref/traces/run.hpp>

namespace gossip {

inline constexpr std::size_t kMaxNoteBytes = 1000;

// A longer text is cut to that length, and ends in "...".
NodeNote within_limit(NodeNote note);
// Within that limit. Needs an object from parse_object().
std::optional<NodeNote> note_in(const Field& object);
// With its comma, to go after another key.
std::string note_key(const NodeNote& note);

}  // namespace gossip
