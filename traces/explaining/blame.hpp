// Which lost call or crash kept the rumor from each node. Private to this folder.
#pragma once

#include <gossipref/traces/run.hpp>

namespace gossip {

class Blame {
 public:
  explicit Blame(std::uint64_t n) : causes_(n), crash_rounds_(n), refusals_(n) {}

  // Call after each round, with the states before it.
  void observe(const Run& run, const States& before);

  // 0 if it has not crashed.
  [[nodiscard]] Round crash_round(NodeId node) const { return crash_rounds_[node]; }
  // For a survivor that ends uninformed. Whole lines.
  [[nodiscard]] std::string text(NodeId node, const States& last) const;
  // The part of that which needs no fault. May be empty.
  [[nodiscard]] std::string refusal(NodeId node) const;

 private:
  struct Cause {
    enum class Weight { kNone, kDisturbed, kHeldBackRumor };
    Weight weight = Weight::kNone;
    bool is_crash = false;  // Of the node called. Otherwise the call was lost.
    Call call{};
    NodeId asked = kNobody;  // The uninformed node from which it came to this one, if it did.
  };

  void note(NodeId node, const Cause& cause);
  [[nodiscard]] std::string text_of(const Cause& cause) const;

  PerNode<Cause> causes_;  // The latest of the greatest weight.
  PerNode<Round> crash_rounds_;
  // The last round in which it pulled in vain from a live node that had the rumor, and that node.
  PerNode<std::pair<Round, NodeId>> refusals_;
};

}  // namespace gossip
