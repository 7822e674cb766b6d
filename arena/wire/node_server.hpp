// The other end of the wire: node programs in our process, on the standard streams.
#pragma once

#include <gossipref/arena/node_objects.hpp>
#include <gossipref/arena/step_player.hpp>
#include <gossipref/support/text_input.hpp>
#include <gossipref/traces/trace_writer.hpp>
#include <unordered_map>

namespace gossip {
class Field;
}

namespace gossip::arena {

struct Service {
  std::optional<NodeClass> nodes{};  // For a node that is started without a state.
  bool needs_n = false;
  bool plays_steps = false;  // Whether a node that is started with a state plays the paper's steps.
  bool sends_notes = true;
};

class NodeServer {
 public:
  explicit NodeServer(Service service) : service_(std::move(service)) {}
  // Adds a line to `out`. Throws InputError for one that is not of the wire, or if the node throws.
  void answer(std::string_view line, std::string& out);

 private:
  // Has a program, or else plays the steps that it is sent.
  struct Served {
    std::unique_ptr<NodeObjects> program{};
    StepPlayer player{};
    std::optional<Step> step{};  // The one under way.
  };

  // Each returns nothing at the end of a step.
  std::optional<Action> start(Served& node, const Field& record) const;
  static std::optional<Action> begin_step(Served& node, const Field& record);
  static std::optional<Action> hear(Served& node, const Field& record);

  Service service_;
  std::unordered_map<Address, Served> nodes_;
};

// Answers every line of the input as soon as it has come. Throws InputError as answer() does, once
// the lines before that one are answered.
void serve_nodes(const Service& service, TextInput input, const TextSink& sink);

}  // namespace gossip::arena
