// The other end of the wire: our own node programs, on the standard streams.
#pragma once

#include <gossipref/arena/node.hpp>
#include <gossipref/support/text_input.hpp>
#include <gossipref/traces/trace_writer.hpp>

namespace gossip::arena {

struct Service {
  NodeMaker make{};  // For a node that is started without a state. May be null.
  bool needs_n = false;
  bool plays_steps = false;  // Whether a node that is started with a state plays the paper's steps.
};

// Answers every line of the input as soon as it has come. Throws InputError for one that is not of
// the wire, once those before it are answered.
void serve_nodes(const Service& service, TextInput input, const TextSink& sink);

}  // namespace gossip::arena
