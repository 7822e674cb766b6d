// All randomness. A draw is a pure function of the seed and of what it is for, so no result depends
// on the order in which draws are made.
#pragma once

#include <cstdint>
#include <gossipref/reference/fraction.hpp>
#include <gossipref/reference/model.hpp>

namespace gossip {

enum class Seed : std::uint64_t {};

// The third counter word, which keeps the uses of one seed apart. A new one goes last.
enum class Stream : std::uint32_t {
  kContact,
  kCoin,
  kTieBreak,
  kFailure,
  kSource,
  // Of the arena.
  kNodeSeed,
  kAddress,
  kInboxOrder,
  kSample,
  // Of its faults.
  kLoss,
  kWhoCrashes,
  kWhenItCrashes,
  kHalf,
  kCapacity,
};

struct Counter {
  std::uint32_t first, second, third, fourth;
};

// Philox4x32-10, keyed by the seed's low and high halves: output word 0 + 2^32 * word 1.
std::uint64_t philox(Seed seed, Counter counter);

inline std::uint64_t draw(Seed seed, Stream stream, NodeId node, std::uint32_t when = 0,
                          NodeId subject = NodeId{0}) {
  return philox(seed, {index(node), when, static_cast<std::uint32_t>(stream), index(subject)});
}

// Maps a draw evenly onto 0..bound-1.
constexpr std::uint64_t scale(std::uint64_t drawn, std::uint64_t bound) {
  return static_cast<std::uint64_t>((Wide{drawn} * bound) >> 64U);
}

// u(v, t) of section 6: a uniform node other than v. Needs n >= 2.
inline NodeId seeded_contact(Seed seed, std::uint64_t n, NodeId node, Round round) {
  const std::uint64_t rank = scale(draw(seed, Stream::kContact, node, round), n - 1);
  return node_at(rank < index(node) ? rank : rank + 1);
}

}  // namespace gossip
