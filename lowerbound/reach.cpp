#include <gossipref/lowerbound/reach.hpp>

namespace gossip::lowerbound {
namespace {

// Adds to `into` the neighbours in one G_t of `from`: those it calls, and those that call it.
void add_neighbours(const PerNode<NodeId>& contacts, const NodeSet& from, NodeSet& into) {
  if (into.is_full()) return;
  from.for_each([&](NodeId node) { into.insert(contacts[node]); });
  // A small set is first asked by the low bits of its nodes, which fit the nearest cache.
  constexpr std::uint32_t kLowBits = (1U << 18U) - 1;
  if (from.n() <= kLowBits || from.size() > kLowBits / 32)
    return into.insert_where([&](NodeId node) { return from.contains(contacts[node]); });
  NodeSet endings(kLowBits + 1);
  from.for_each([&](NodeId node) { endings.insert(NodeId{index(node) & kLowBits}); });
  for_each_range(from.n(), 1U << 17U, [&](std::size_t begin, std::size_t end) {
    for (std::size_t caller = begin; caller < end; ++caller) {
      const NodeId called = contacts[node_at(caller)];
      if (endings.contains(NodeId{index(called) & kLowBits}) && from.contains(called))
        into.insert(node_at(caller));
    }
  });
}

NodeSet within(const ContactTable& table, Round round, const NodeSet& from);

// One hop in K_{t-1} united with G_t.
NodeSet hop(const ContactTable& table, Round round, const NodeSet& from) {
  NodeSet reached = within(table, round - 1, from);
  add_neighbours(table.in_round(round), from, reached);
  return reached;
}

// If the first hop adds nothing then neither does the second. That keeps the time from doubling
// with each round on contacts that never connect.
NodeSet within(const ContactTable& table, Round round, const NodeSet& from) {
  if (round == 0 || from.is_full()) return from;
  NodeSet halfway = hop(table, round, from);
  if (halfway == from) return halfway;
  return hop(table, round, halfway);
}

}  // namespace

Reach::Reach(const ContactTable& table, std::span<const NodeId> sources)
    : table_(&table), sources_(table.n()), nodes_(table.n()) {
  for (const NodeId source : sources) sources_.insert(source);
  nodes_ = sources_;
}

// The first hop's part in K_{t-1} is the previous answer.
void Reach::advance() {
  ++round_;
  if (nodes_.is_full()) return;
  add_neighbours(table_->in_round(round_), sources_, nodes_);
  nodes_ = hop(*table_, round_, nodes_);
}

std::vector<std::uint64_t> reach_counts(const ContactTable& table, NodeId source,
                                        const ProgressCallback& progress) {
  std::vector<std::uint64_t> counts;
  for (Reach reach(table, {&source, 1}); reach.round() < table.rounds();) {
    reach.advance();
    counts.push_back(reach.nodes().size());
    progress(reach.round(), table.rounds());
  }
  return counts;
}

bool all_within(const ContactTable& table, Round rounds, NodeId source, std::uint64_t hops) {
  NodeSet ball(table.n());
  ball.insert(source);
  for (std::uint64_t radius = 0; radius < hops && !ball.is_full(); ++radius) {
    const NodeSet inner = ball;
    for (Round round = 1; round <= rounds; ++round) {
      add_neighbours(table.in_round(round), inner, ball);
    }
    if (ball == inner) break;
  }
  return ball.is_full();
}

}  // namespace gossip::lowerbound
