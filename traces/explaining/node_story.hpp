// What explain() says, with its guess set apart for a caller that can do better.
#pragma once

#include <gossipref/traces/check.hpp>
#include <gossipref/traces/explaining/strike.hpp>

namespace gossip {

struct NodeStory {
  std::string text;  // Only what the trace shows.
  bool is_informed = false;
  bool has_failed_before = false;
  // The last fault that touched it or a node that it asked, which need not have mattered.
  std::optional<Strike> guess{};
  CheckResult check{};
};

NodeStory story_of(Run& trace, NodeId node);
// A whole line, or empty.
std::string guess_text(const NodeStory& story);

}  // namespace gossip
