// Mistakes in ClusterResize.
#include <algorithm>
#include <gossipref/invariants/transition.hpp>
#include <planted/sabotage.hpp>

namespace gossip::planted {
namespace {

using Ranks = std::vector<std::uint64_t>;

Ranks even_cuts(std::uint64_t members, std::uint64_t parts) {
  Ranks ranks;
  for (std::uint64_t part = 1; part <= parts; ++part) ranks.push_back(part * members / parts);
  return ranks;
}

std::uint64_t parts_for(std::uint64_t members, ClusterSize size) {
  return std::max<std::uint64_t>(1, members / size);
}

void take_largest_leader(Node& node, const Node& before, const Inbox& inbox) {
  if (!node.is_follower()) return;
  const IdList& leaders = inbox.empty() ? before.note.ids : inbox.front().ids;
  node.follow = *(leaders.end() - 1);
}

Ranks with_remainder_last(std::uint64_t members, ClusterSize size) {
  Ranks ranks = even_cuts(parts_for(members, size) * size, parts_for(members, size));
  ranks.back() = members;
  return ranks;
}

Ranks with_first_cut_late(std::uint64_t members, ClusterSize size) {
  Ranks ranks = even_cuts(members, parts_for(members, size));
  if (size > 1 && members == 2 * size) ++ranks.front();
  return ranks;
}

Engine answering(IdList (*answer)(const Call& call, const States& before,
                                  const PerNode<Node>& nodes)) {
  return finishing<step::Resize>(
      [answer](auto& /*step*/, const States& before, PerNode<Node>& nodes, StepRecord& record) {
        for (Call& call : record.calls) {
          if (call.kind == CallKind::kPull) call.message.ids = answer(call, before, nodes);
        }
      });
}

}  // namespace

std::vector<PlantedBug> resize_bugs() {
  return {
      {"literal-largest-leader",
       "a follower takes the largest leader at or above itself, as the paper says",
       adding<step::Resize>(2, take_largest_leader)},
      {"literal-floor-parts",
       "there are floor(size/s) parts, so none for a small cluster, as the paper says",
       cutting_at<step::Resize>([](std::uint64_t members, ClusterSize size) {
         return even_cuts(members, members / size);
       })},
      {"splits-above-2s", "a cluster of exactly 2s stays whole",
       cutting_at<step::Resize>([](std::uint64_t members, ClusterSize size) {
         return even_cuts(members, members == 2 * size ? 1 : parts_for(members, size));
       })},
      {"halves-off-by-one", "a cluster of 2s is halved one member too late",
       cutting_at<step::Resize>(with_first_cut_late)},
      {"remainder-to-last-part", "parts have s members, and the last takes all the remainder",
       cutting_at<step::Resize>(with_remainder_last)},
      {"fewest-parts", "it makes the fewest parts that stay below 2s",
       cutting_at<step::Resize>([](std::uint64_t members, ClusterSize size) {
         return even_cuts(members, (members + 2 * size - 2) / (2 * size - 1));
       })},
      {"keeps-old-leader", "a cluster that stays whole keeps its leader",
       adding<step::Resize>(1,
                            [](Node& node, auto& /*before*/, auto& /*inbox*/) {
                              if (node.note.ids.size() == 1) node.note.ids = IdList(node.id);
                            })},
      {"answers-each-follower", "the leader tells each follower its own new leader",
       answering([](const Call& call, const States& /*before*/, const PerNode<Node>& nodes) {
         return IdList(nodes[call.from].follow);
       })},
      {"lists-all-members", "the leader answers with the whole list of members",
       answering([](const Call& call, const States& before, const PerNode<Node>& /*nodes*/) {
         return IdList(members_of(before, call.to));
       })},
      {"resize-stores-size", "a resize leaves its count in the leader's `size`",
       adding<step::Resize>(1,
                            [](Node& node, auto& /*before*/, const Inbox& inbox) {
                              if (node.leads())
                                node.size = static_cast<std::uint32_t>(inbox.size() + 1);
                            })},
  };
}

}  // namespace gossip::planted
