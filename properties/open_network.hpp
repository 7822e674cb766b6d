// A second network for the reference's rules, whose every stage can be overridden. It shows that
// the rules do not lean on how Simulation delivers, and it is what planted bugs are made from.
#pragma once

#include <gossipref/reference/network.hpp>
#include <gossipref/reference/records.hpp>

namespace gossip {

class OpenNetwork : public Network {
 public:
  // Nodes take their turns, and messages arrive, in an order drawn from `order`.
  OpenNetwork(Scenario scenario, Seed order);

  const StepRecord& advance();

  void round(const Rules& rules) override;
  void locally(const LocalRule& rule) override;

 protected:
  virtual void play(const Step& step);
  [[nodiscard]] virtual NodeId contact_of(NodeId node) const;
  [[nodiscard]] virtual bool takes_part(const Node& node) const { return !node.failed; }
  [[nodiscard]] virtual Message speech_of(const Node& node, const SayRule& say) const;
  virtual void deliver(const Call& call, const Rules& rules);
  virtual void listen(Node& node, const Rules& rules);

  [[nodiscard]] Round now() const { return record_.rounds_before + record_.rounds; }
  [[nodiscard]] Coins coins_of(NodeId node) const {
    return {scenario_, node, record_.number, now()};
  }

  Scenario scenario_;
  PerNode<Node> nodes_;
  PerNode<Inbox> inboxes_;
  StepRecord record_;
  std::vector<NodeId> turns_;

 private:
  void place(const Node& caller, Dial dial, const Rules& rules);
};

}  // namespace gossip
