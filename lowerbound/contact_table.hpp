// Section 6: the contacts u(v, t), sampled in advance. Round t of the table is the graph G_t.
#pragma once

#include <gossipref/reference/scenario.hpp>
#include <gossipref/support/progress.hpp>
#include <span>

namespace gossip::lowerbound {

class ContactTable {
 public:
  // Rounds 1..rounds of the scenario's contacts, seeded or spelled out. Needs n >= 2.
  ContactTable(Scenario scenario, Round rounds, const ProgressCallback& progress = no_progress);

  // A quicker way to replace each node by its contact.
  using Drawer = void (*)(const Scenario&, Round, std::span<NodeId>);
  void add_round(Drawer draw_all = nullptr);

  [[nodiscard]] std::uint64_t n() const { return scenario_.n; }
  [[nodiscard]] Round rounds() const { return static_cast<Round>(rows_.size()); }
  [[nodiscard]] const PerNode<NodeId>& in_round(Round round) const { return rows_[round - 1]; }

 private:
  Scenario scenario_;
  std::vector<PerNode<NodeId>> rows_;
};

}  // namespace gossip::lowerbound
