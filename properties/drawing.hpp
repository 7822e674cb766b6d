// Small generators. Each runs inside drawn_case(), where `*generator` takes a value. No call has
// two draws among its arguments, since their order would depend on the compiler.
#pragma once

#include <rapidcheck.h>

#include <gossipref/reference/draws.hpp>

namespace gossip::drawing {

template <typename Draw>
auto drawn_case(Seed seed, std::uint64_t number, const Draw& draw) {
  const rc::Random random(rc::Random::Key{static_cast<std::uint64_t>(seed), number, 0, 0});
  return rc::gen::exec(draw)(random, rc::kNominalSize).value();
}

// inRange stays near its low end unless it is resized.
inline std::uint64_t between(std::uint64_t least, std::uint64_t most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}
inline bool one_in(std::uint64_t count) { return between(1, count) == 1; }

template <typename Value>
Value one_of(const std::vector<Value>& values) {
  return values[between(0, values.size() - 1)];
}

inline std::vector<NodeId> some_nodes(std::uint64_t n, std::uint64_t one_of_every) {
  std::vector<NodeId> nodes;
  for (const NodeId node : AllNodes{n}) {
    if (one_in(one_of_every)) nodes.push_back(node);
  }
  return nodes;
}

inline std::uint64_t any_n(std::uint64_t most) {
  std::vector<std::uint64_t> special{1, 2, 3, 5, 7, 11, 13, 31, 101, 257, 1009, 2003, 3001};
  for (std::uint64_t power = 4; power <= most + 1; power *= 2)
    special.insert(special.end(), {power - 1, power, power + 1});
  std::erase_if(special, [&](std::uint64_t n) { return n > most; });
  return one_in(2) ? one_of(special) : between(most / 2 + 1, most);
}

}  // namespace gossip::drawing
