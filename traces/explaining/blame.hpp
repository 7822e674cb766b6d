// What a trace alone shows of why a node is uninformed. Private to this folder.
#pragma once

#include <gossipref/traces/explaining/strike.hpp>

namespace gossip {

class Blame {
 public:
  explicit Blame(std::uint64_t n) : suspects_(n), crash_rounds_(n), refusals_(n) {}

  // Call after each round, with the states before it.
  void observe(const Run& run, const States& before);

  // 0 if it has not crashed.
  [[nodiscard]] Round crash_round(NodeId node) const { return crash_rounds_[node]; }
  // These two are for a node that ends uninformed. The facts are whole lines, or empty.
  [[nodiscard]] std::string facts(NodeId node, const States& last) const;
  [[nodiscard]] std::optional<Strike> guess(NodeId node, const States& last) const;

 private:
  struct Suspect {
    enum class Weight { kNone, kDisturbed, kHeldBackRumor };
    Weight weight = Weight::kNone;
    Strike strike{};
  };

  void note(NodeId node, const Suspect& suspect);
  [[nodiscard]] Strike crash_of(NodeId node) const;
  // Nobody if an informed node lives, or there never was one.
  [[nodiscard]] NodeId last_to_know(const States& last) const;

  PerNode<Suspect> suspects_;  // The latest of the greatest weight.
  PerNode<Round> crash_rounds_;
  // The last round in which it pulled in vain from a live node that had the rumor, and that node.
  PerNode<std::pair<Round, NodeId>> refusals_;
};

}  // namespace gossip
