// By which calls the rumor reached each node. Private to this folder.
#pragma once

#include <gossipref/traces/run.hpp>

namespace gossip {

class RumorChain {
 public:
  // The run must be fresh, hold states, and outlive the chain.
  explicit RumorChain(const Run& run);

  // Call after each step.
  void observe();

  [[nodiscard]] bool is_source(NodeId node) const { return is_source_[node]; }
  // kNobody if no live node started with the rumor.
  [[nodiscard]] NodeId first_source() const;
  // For a node that ends informed. Whole lines.
  [[nodiscard]] std::string text(NodeId node) const;
  // For one that does not: the cause, unless it is just that no call brought the rumor.
  [[nodiscard]] std::optional<std::string> obstacle(NodeId node) const;

 private:
  // The first call that brought a node the rumor.
  struct Telling {
    NodeId teller = kNobody;
    Round round = 0;
    StepNumber step = 0;
    CallKind kind = CallKind::kPush;
    Addressing addressing = Addressing::kRandom;
  };

  const Run* run_;
  PerNode<bool> is_source_;
  PerNode<Telling> tellings_;
};

}  // namespace gossip
