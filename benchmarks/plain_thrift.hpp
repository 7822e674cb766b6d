// thrift as one would simulate it alone: arrays on one thread, with no IDs, no order of mail, no
// judge and no push-pull beside it. It has the arena's contacts, and other coins.
#pragma once

#include <bit>
#include <gossipref/reference/draws.hpp>
#include <vector>

namespace gossip {

struct PlainNode {
  NodeId leader = kNobody;
  NodeId chief = kNobody;
  bool informed = false;
  bool chief_is_new = false;

  void hear(const PlainNode& speaker) {
    if (speaker.informed) {
      informed = true;
    } else if (speaker.chief == kNobody) {
      if (leader == kNobody) leader = speaker.leader;
    } else if (chief == kNobody) {
      chief = speaker.chief;
      chief_is_new = true;
    }
  }

  // Whether it pushes, and whom it calls: itself for no call, and nobody for its contact. `stage`
  // counts from the round of the report.
  [[nodiscard]] std::pair<bool, NodeId> call(NodeId self, int stage) const {
    const bool news = informed || chief != kNobody;
    const bool follows = leader != kNobody && leader != self;
    const bool has_chief = chief != kNobody && chief != self;
    const NodeId superior = follows ? leader : has_chief ? chief : kNobody;
    if (stage < 0) return {true, news || leader != kNobody ? kNobody : self};
    if (stage == 0) return {news || leader != kNobody, news && follows ? leader : kNobody};
    if (stage <= 2 && news) return {true, kNobody};
    if (stage == 1) return {false, superior};
    if (stage == 2) return {false, follows ? self : kNobody};
    if (informed) return {true, stage == 3 && has_chief ? chief : self};
    if (stage == 3 && follows) return {true, chief_is_new ? leader : self};
    if (stage == 3) return {false, has_chief ? self : kNobody};
    if (stage == 4 && follows) return {false, self};
    return {false, stage == 4 || stage % 2 == 1 ? superior : kNobody};
  }
};

// Returns the number of calls.
inline std::uint64_t plain_thrift(std::uint64_t n) {
  const auto bits = static_cast<int>(std::bit_width(n - 1));
  const int report = std::min(bits / 3 + 1, (bits + 11) / 4);
  const std::uint64_t doubled = std::uint64_t{1} << report;
  PerNode<PlainNode> nodes(n);
  for (const NodeId node : nodes.nodes()) {
    const std::uint64_t ticket = scale(draw(Seed{1}, Stream::kCoin, node), 10 * doubled * doubled);
    if (ticket < 15 + 9 * doubled) (ticket < 15 ? nodes[node].chief : nodes[node].leader) = node;
  }
  nodes[NodeId{0}].informed = true;
  std::uint64_t calls = 0;
  PerNode<PlainNode> before;
  for (Round round = 1;
       !std::all_of(nodes.begin(), nodes.end(), [](auto& node) { return node.informed; });
       ++round) {
    before = nodes;
    for (PlainNode& node : nodes) node.chief_is_new = false;
    for (const NodeId caller : nodes.nodes()) {
      auto [pushes, callee] = before[caller].call(caller, static_cast<int>(round) - report);
      if (callee == caller) continue;
      if (callee == kNobody) callee = seeded_contact(Seed{1}, n, caller, round);
      nodes[pushes ? callee : caller].hear(before[pushes ? caller : callee]);
      ++calls;
    }
  }
  return calls;
}

}  // namespace gossip
