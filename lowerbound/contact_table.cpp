#include <gossipref/lowerbound/contact_table.hpp>
#include <gossipref/support/machine/threads.hpp>

namespace gossip::lowerbound {

ContactTable::ContactTable(Scenario scenario, Round rounds, const ProgressCallback& progress)
    : scenario_(std::move(scenario)) {
  while (rows_.size() < rounds) {
    add_round();
    progress(rows_.size(), rounds);
  }
}

void ContactTable::add_round() {
  constexpr std::size_t kNodesInTask = 16384;
  PerNode<NodeId>& row = rows_.emplace_back(n());
  const Round round = rounds();
  for_each_range(n(), kNodesInTask, [&](std::size_t begin, std::size_t end) {
    for (std::size_t position = begin; position < end; ++position) {
      row[node_at(position)] = contact(scenario_, node_at(position), round);
    }
  });
}

}  // namespace gossip::lowerbound
