// The objects of one class of nodes, side by side in memory.
#pragma once

#include <gossipref/arena/node_class.hpp>
#include <gossipref/support/machine/large_arrays.hpp>
#include <gossipref/support/machine/node_set.hpp>

namespace gossip::arena {

using detail::class_of;
using detail::NodeClass;

class NodeObjects {
 public:
  // The class must outlive this. No object is made yet.
  NodeObjects(const NodeClass& kind, std::uint64_t n)
      : kind_(kind),
        cells_(static_cast<std::byte*>(::operator new(n* kind.size, alignment()))),
        made_(n) {
    ask_for_huge_pages(cells_, n * kind.size);
  }
  NodeObjects(const NodeObjects&) = delete;
  NodeObjects& operator=(const NodeObjects&) = delete;
  ~NodeObjects() {
    made_.for_each([&](NodeId node) { (*this)[node].~NodeProgram(); });
    ::operator delete(cells_, alignment());
  }

  NodeProgram& make(NodeId node) {
    kind_.construct(cell_of(node));
    made_.insert(node);
    return (*this)[node];
  }
  NodeProgram& operator[](NodeId node) const { return kind_.at(cell_of(node)); }
  void prefetch(std::size_t node) const {
    if (node < made_.n()) gossip::prefetch(cells_ + node * kind_.size);
  }
  [[nodiscard]] const NodeSet& made() const { return made_; }

 private:
  [[nodiscard]] std::align_val_t alignment() const { return std::align_val_t{kind_.alignment}; }
  [[nodiscard]] void* cell_of(NodeId node) const { return cells_ + index(node) * kind_.size; }

  const NodeClass& kind_;
  std::byte* cells_;
  NodeSet made_;
};

// "an exception: out of cheese", for the one that is being handled.
std::string thrown_text();

}  // namespace gossip::arena
