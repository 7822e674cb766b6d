// The chance that goes into making a case. The same on every machine, which the standard library's
// distributions and shuffle are not.
#pragma once

#include <gossipref/reference/draws.hpp>
#include <vector>

namespace gossip::edges {

class Dice {
 public:
  Dice(Seed seed, std::uint32_t purpose) : seed_(seed), purpose_(purpose) {}

  std::uint64_t any() { return philox(seed_, {thrown_++, purpose_, kStream, 0}); }
  std::uint64_t below(std::uint64_t bound) { return scale(any(), bound); }
  std::uint64_t between(std::uint64_t least, std::uint64_t most) {
    return least + below(most - least + 1);
  }
  bool one_in(std::uint64_t count) { return below(count) == 0; }

  template <typename Values>
  typename Values::value_type one_of(const Values& values) {
    return values[below(values.size())];
  }
  // Of n nodes, which must be at least 2.
  NodeId other_than(NodeId node, std::uint64_t n) {
    return node_at((index(node) + between(1, n - 1)) % n);
  }

  template <typename Value>
  void shuffle(std::vector<Value>& values) {
    for (std::size_t count = values.size(); count > 1; --count)
      std::swap(values[count - 1], values[below(count)]);
  }

 private:
  static constexpr std::uint32_t kStream = 0xED6E;  // Apart from every Stream of a run.

  Seed seed_;
  std::uint32_t purpose_;
  std::uint32_t thrown_ = 0;
};

}  // namespace gossip::edges
