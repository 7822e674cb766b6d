// The steps of the protocols that the paper's algorithms are compared with. A reader of the paper
// can skip this folder. docs/lookup/protocols.md describes the protocols.
#pragma once

#include <cstdint>
#include <gossipref/reference/fraction.hpp>

namespace gossip::step {

// One round of plain gossip, with random contacts only.
struct Gossip {
  enum class Direction { kPush, kPull, kPushPull };
  Direction direction = Direction::kPushPull;
  bool operator==(const Gossip&) const = default;
};

// One round of the median-counter algorithm. An informed node counts from 1 up to `limit`, spreads
// for `linger` more rounds, and then falls silent.
struct MedianCounter {
  static constexpr std::uint32_t kMost =
      30'000;  // For each, so that their sum fits State::counter.
  std::uint32_t limit = 1;
  std::uint32_t linger = 1;
  bool operator==(const MedianCounter&) const = default;
};

// The start of sprint: a node whose coin wins takes its own ID as its `best`.
struct Volunteer {
  Fraction probability;
  bool operator==(const Volunteer&) const = default;
};

// One round of sprint.
struct Sprint {
  enum class Move { kGossip, kSpread, kReport, kJump };
  Move move = Move::kGossip;
  bool operator==(const Sprint&) const = default;
};

}  // namespace gossip::step
