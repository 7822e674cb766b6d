// A class of nodes as a whole: what must hold of them, and how they are made.
#pragma once

#include <functional>
#include <gossipref/arena/node.hpp>
#include <new>
#include <type_traits>

namespace gossip {

// A claim on your nodes' own state. Give `of_each`, `of_all` or both. Only live nodes are shown.
template <typename Node>
struct Property {
  std::string name{};
  std::function<bool(const Node&)> of_each{};
  std::function<bool(const std::vector<const Node*>&)> of_all{};
  // It need only hold when the run has ended. Otherwise it must at the start and after each round.
  bool at_end = false;
};

}  // namespace gossip

// For the templates that take a class. Do not use these yourself.
namespace gossip::arena::detail {

struct NodeClass {
  std::size_t size = 0;
  std::size_t alignment = 1;
  std::function<void(void* place)> construct{};
  NodeProgram& (*at)(void* place) = nullptr;
  std::vector<Property<NodeProgram>> properties{};
};

template <typename Node, typename... Arguments>
NodeClass class_of(const Arguments&... arguments) {
  static_assert(std::is_convertible_v<Node*, NodeProgram*>,
                "a node's class must derive publicly from gossip::arena::NodeProgram");
  return {sizeof(Node), alignof(Node), [=](void* place) { ::new (place) Node(arguments...); },
          [](void* place) -> NodeProgram& { return *std::launder(static_cast<Node*>(place)); }};
}

template <typename Node>
NodeClass class_with(const std::vector<Property<Node>>& properties) {
  NodeClass nodes = class_of<Node>();
  // The whole object is the Node, even if NodeProgram is a virtual base of it.
  const auto whole = [](const NodeProgram* node) {
    // NOLINTNEXTLINE(bugprone-casting-through-void)
    return static_cast<const Node*>(dynamic_cast<const void*>(node));
  };
  for (const Property<Node>& given : properties) {
    auto& property = nodes.properties.emplace_back();
    property.name = given.name;
    property.at_end = given.at_end;
    if (given.of_each)
      property.of_each = [=](const NodeProgram& node) { return given.of_each(*whole(&node)); };
    if (!given.of_all) continue;
    property.of_all = [=](const std::vector<const NodeProgram*>& all) {
      std::vector<const Node*> theirs;
      theirs.reserve(all.size());
      for (const NodeProgram* node : all) theirs.push_back(whole(node));
      return given.of_all(theirs);
    };
  }
  return nodes;
}

}  // namespace gossip::arena::detail
