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

void ContactTable::add_round(Drawer draw_all) {
  constexpr std::size_t kNodesInTask = 16384;
  PerNode<NodeId>& row = rows_.emplace_back(n());
  const Round round = rounds();
  for_each_range(n(), kNodesInTask, [&](std::size_t begin, std::size_t end) {
    for (NodeId node = node_at(begin); index(node) < end; node = node_at(index(node) + 1))
      row[node] = draw_all != nullptr ? node : contact(scenario_, node, round);
    if (draw_all != nullptr) draw_all(scenario_, round, {&row[node_at(begin)], end - begin});
  });
}

}  // namespace gossip::lowerbound
