// ClusterResize, alone and within a growth check. Judges the parts by their properties first,
// so that a violation names the narrowest cause.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/numbers.hpp>
#include <map>

namespace gossip {
namespace {

// The parts of one old cluster.
struct Split {
  std::uint64_t parts = 0;
  std::uint32_t smallest = ~0U;
  std::uint32_t largest = 0;
};

void report_part(const Transition& transition, Invariant invariant, NodeId leader,
                 std::string expected, Findings& findings) {
  if (findings.has(invariant)) return;
  const std::vector<NodeId> members = members_of(transition.after, leader);
  findings.add(invariant, members, std::move(expected),
               fmt::format("the cluster led by {} has {} ({})", words(leader),
                           counted(members.size(), "member"), words(members)));
}

bool check_membership(const Transition& transition, const PerNode<bool>& is_resized,
                      Findings& findings) {
  for (const NodeId node : transition.nodes()) {
    const State& before = transition.before[node];
    const State& after = transition.after[node];
    if (transition.clustered(node) && !is_resized[before.follow]) continue;
    const bool stays_within =
        after.follow == kNobody
            ? before.follow == kNobody
            : transition.clustered(node) && transition.before[after.follow].follow == before.follow;
    if (stays_within && after.active == before.active) continue;
    findings.add(Invariant::kResizeMembership, transition, node,
                 "stays within its old cluster, if it had one, and as active as it was");
    return false;
  }
  return true;
}

void check_part_sizes(const Transition& transition, const PerNode<bool>& is_resized,
                      ClusterSize size, Findings& findings) {
  std::map<NodeId, Split> splits;
  for (const NodeId leader : transition.nodes()) {
    const NodeId old_leader = transition.before[leader].follow;
    const std::uint32_t members = transition.size_after[leader];
    if (members == 0 || old_leader == kNobody || !is_resized[old_leader]) continue;
    const ClusterSize least = std::min<ClusterSize>(size, transition.size_before[old_leader]);
    if (members / 2 >= size) {
      report_part(transition, Invariant::kResizeUpperBound, leader,
                  "at most " + counted(2 * size - 1, "member"), findings);
    }
    if (members < least) {
      report_part(transition, Invariant::kResizeLowerBound, leader,
                  "at least " + counted(least, "member"), findings);
    }
    Split& split = splits[old_leader];
    split = {split.parts + 1, std::min(split.smallest, members), std::max(split.largest, members)};
  }
  for (const auto& [old_leader, split] : splits) {
    const std::uint64_t members = transition.size_before[old_leader];
    if (split.largest > split.smallest + 1) {
      findings.add(Invariant::kResizeBalance, {old_leader}, "parts that differ by at most one",
                   fmt::format("the cluster led by {} split into parts of {} to {} members",
                               words(old_leader), split.smallest, split.largest));
    }
    if (split.parts != std::max<std::uint64_t>(1, members / size)) {
      findings.add(
          Invariant::kResizeParts, {old_leader},
          fmt::format("max(1, floor({}/{})) parts", members, size),
          fmt::format("the cluster led by {} split into {}", words(old_leader), split.parts));
    }
  }
}

// Going up the IDs of an old cluster, the new leader may change only just after a leader.
void check_part_order(const Transition& transition, const PerNode<bool>& is_resized,
                      Findings& findings) {
  PerNode<NodeId> open_part(transition.scenario.n, kNobody);
  for (const NodeId node : transition.nodes()) {
    const NodeId old_leader = transition.before[node].follow;
    if (old_leader == kNobody || !is_resized[old_leader]) continue;
    const NodeId leader = transition.after[node].follow;
    if (leader < node) {
      report_part(transition, Invariant::kResizeLeader, leader, "the largest ID leads", findings);
    }
    if (open_part[old_leader] != kNobody && open_part[old_leader] != leader) {
      findings.add(
          Invariant::kResizeParts, transition, node,
          fmt::format("follows {}, like the member just below it", words(open_part[old_leader])));
    }
    open_part[old_leader] = leader > node ? leader : kNobody;
  }
}

// The checks above leave open which parts get the remainder, and the step does not.
void check_part_ranks(const Transition& transition, const PerNode<bool>& is_resized,
                      ClusterSize size, Findings& findings) {
  ClusterSizes members_so_far(transition.scenario.n);
  ClusterSizes parts_so_far(transition.scenario.n);
  for (const NodeId node : transition.nodes()) {
    const NodeId old_leader = transition.before[node].follow;
    if (old_leader == kNobody || !is_resized[old_leader]) continue;
    const std::uint64_t rank = ++members_so_far[old_leader];
    if (transition.after[node].follow != node) continue;
    const std::uint64_t members = transition.size_before[old_leader];
    const std::uint64_t parts = std::max<std::uint64_t>(1, members / size);
    const std::uint64_t part = ++parts_so_far[old_leader];
    if (rank == part * members / parts) continue;
    return findings.add(
        Invariant::kResizeParts, {node, old_leader},
        fmt::format("part {0} of {1} is led by the member of rank floor({0}*{2}/{1}) = {3}", part,
                    parts, members, part * members / parts),
        fmt::format("it is led by {}, of rank {} in the cluster led by {}", words(node), rank,
                    words(old_leader)));
  }
}

// `is_resized` is indexed by the old leaders.
void check_parts(const Transition& transition, const PerNode<bool>& is_resized, ClusterSize size,
                 Findings& findings) {
  if (!check_membership(transition, is_resized, findings)) return;
  check_part_sizes(transition, is_resized, size, findings);
  check_part_order(transition, is_resized, findings);
  if (!findings.any()) check_part_ranks(transition, is_resized, size, findings);
}

void check_growth(const Transition& transition, const step::CheckGrowth& check,
                  Findings& findings) {
  ClusterSizes newcomers(transition.scenario.n);
  for (const State& state : transition.before) {
    if (state.joined && state.follow != kNobody) ++newcomers[state.follow];
  }
  PerNode<bool> is_resized(transition.scenario.n);
  for (const NodeId node : transition.nodes()) {
    const NodeId leader = transition.before[node].follow;
    State expected = transition.before[node];
    const std::uint64_t now = leader == kNobody ? 0 : transition.size_before[leader];
    const std::uint64_t earlier = leader == kNobody ? 0 : now - newcomers[leader];
    if (expected.active && now >= check.from) {
      expected.active =
          Wide{earlier} * check.factor.numerator <= Wide{now} * check.factor.denominator;
      is_resized[leader] = expected.active && check.size;
      if (is_resized[leader]) expected.follow = transition.after[node].follow;
    }
    if (transition.after[node] == expected) continue;
    return findings.add(
        Invariant::kGrowthDecision, transition, node,
        fmt::format("ends ({}), since its cluster grew from {} to {}",
                    words(expected, differing_fields(expected, transition.after[node])), earlier,
                    now));
  }
  if (check.size) check_parts(transition, is_resized, *check.size, findings);
}

}  // namespace

void check_resizing(const Transition& transition, Findings& findings) {
  if (const auto* resize = std::get_if<step::Resize>(&transition.step)) {
    check_parts(transition, PerNode<bool>(transition.scenario.n, true), resize->size, findings);
  }
  if (const auto* check = std::get_if<step::CheckGrowth>(&transition.step)) {
    check_growth(transition, *check, findings);
  }
}

}  // namespace gossip
