// ClusterSize and ClusterDissolve, against the true sizes.
#include <fmt/format.h>

#include <gossipref/invariants/checks.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip {
namespace {

void check_counts(const Transition& transition, Findings& findings) {
  for (const NodeId node : transition.nodes()) {
    const State& before = transition.before[node];
    const std::uint32_t size =
        transition.clustered(node) ? transition.size_before[before.follow] : before.size;
    if (transition.after[node].size == size) continue;
    return findings.add(Invariant::kSizeExact, transition, node,
                        fmt::format("ends with size {}", size), {.size = true});
  }
}

void check_dissolve(const Transition& transition, ClusterSize least, Findings& findings) {
  for (const NodeId node : transition.nodes()) {
    const State& before = transition.before[node];
    const std::uint32_t size =
        transition.clustered(node) ? transition.size_before[before.follow] : 0;
    if (size > 0 && size < least) {
      if (transition.after[node].follow == kNobody) continue;
      findings.add(
          Invariant::kDissolveLowerBound, transition, node,
          fmt::format("ends unclustered, since its cluster has {}", counted(size, "member")));
    } else if (transition.after[node] != before) {
      findings.add(Invariant::kDissolveUntouched, transition, node,
                   size == 0 ? "stays as it was, since it is unclustered"
                             : "stays as it was, since its cluster has " + counted(size, "member"));
    }
  }
}

}  // namespace

void check_sizes(const Transition& transition, Findings& findings) {
  if (std::holds_alternative<step::Size>(transition.step)) check_counts(transition, findings);
  if (const auto* dissolve = std::get_if<step::Dissolve>(&transition.step)) {
    check_dissolve(transition, dissolve->size, findings);
  }
}

}  // namespace gossip
