// The whole command line, with your protocol built in. docs/lookup/cpp.md describes it.
#pragma once

#include <gossipref/arena/node_class.hpp>

namespace gossip {

namespace arena::detail {
// Without a class, it is the program gossipref.
int main_with_class(const std::string& name, const NodeClass* nodes, int argc, char** argv);
}  // namespace arena::detail

// Returns the exit code. Call it once, from main().
template <typename Node>
[[nodiscard]] int main_with(const std::string& name, int argc, char** argv,
                            const std::vector<Property<Node>>& properties = {}) {
  const arena::detail::NodeClass nodes = arena::detail::class_with(properties);
  return arena::detail::main_with_class(name, &nodes, argc, argv);
}

}  // namespace gossip
