#include <algorithm>
#include <bit>
#include <gossipref/invariants/reporting/meters.hpp>
#include <gossipref/invariants/summary.hpp>

namespace gossip {

namespace {

void count_cluster(Census& census, std::uint64_t size) {
  census.min_cluster_size = census.clusters++ == 0 ? size : std::min(census.min_cluster_size, size);
  census.max_cluster_size = std::max(census.max_cluster_size, size);
  census.clustered += size;
}

}  // namespace

ClusterSizes cluster_sizes(const States& states) {
  ClusterSizes sizes(states.size());
  for (const State& state : states) {
    if (state.follow != kNobody) ++sizes[state.follow];
  }
  return sizes;
}

Census take_census(const States& states, const ClusterSizes& sizes) {
  Census census;
  std::uint64_t clustered_nodes = 0;
  for (const NodeId node : states.nodes()) {
    const State& state = states[node];
    if (state.failed) continue;
    const bool clustered = state.follow != kNobody;
    ++census.alive;
    census.informed += state.informed ? 1 : 0;
    census.stranded += state.informed && !clustered ? 1 : 0;
    if (state.follow == node) count_cluster(census, sizes[node]);
    clustered_nodes += clustered ? 1 : 0;
  }
  census.clustered = clustered_nodes;  // Also those who follow a follower, in a broken run.
  return census;
}

Census take_census(const States& states) { return take_census(states, cluster_sizes(states)); }

Census initial_census(const Scenario& scenario) {
  const std::set<NodeId> listed(scenario.failed.begin(), scenario.failed.end());
  Census census{.alive = scenario.n - listed.size() - scenario.random_failures};
  census.informed = std::min<std::uint64_t>(1, census.alive);
  if (scenario.sources) {
    const PerNode<bool> failed = failed_nodes(scenario);
    std::set<NodeId> sources(scenario.sources->begin(), scenario.sources->end());
    std::erase_if(sources, [&](NodeId source) { return failed[source]; });
    census.informed = sources.size();
  }
  for (const Cluster& cluster : scenario.clusters)
    count_cluster(census, cluster.followers.size() + 1);
  return census;
}

std::uint64_t bits_per_id(std::uint64_t n) {
  return static_cast<std::uint64_t>(std::bit_width(n - 1));
}

std::span<const Call> calls_of_round(const StepRecord& record, Round round) {
  const auto first = std::partition_point(record.calls.begin(), record.calls.end(),
                                          [&](const Call& call) { return call.round < round; });
  const auto last = std::partition_point(first, record.calls.end(),
                                         [&](const Call& call) { return call.round == round; });
  return std::span(record.calls)
      .subspan(static_cast<std::size_t>(first - record.calls.begin()),
               static_cast<std::size_t>(last - first));
}

Costs costs_of(const Scenario& scenario, const StepRecord& record) {
  return costs_of(scenario, record, {});
}

Costs costs_of(const Scenario& scenario, const StepRecord& record, std::span<const Call> lost) {
  CostMeter meter(scenario);
  for (const Call& call : record.calls) meter.add(call);
  for (const Call& call : lost) meter.add(call);
  return meter.costs();
}

void accumulate(Costs& total, const Costs& more) {
  total.calls += more.calls;
  total.messages += more.messages;
  total.bits += more.bits;
  total.max_message_ids = std::max(total.max_message_ids, more.max_message_ids);
  total.max_fan_in = total.max_fan_in && more.max_fan_in
                         ? std::max(total.max_fan_in, more.max_fan_in)
                         : std::nullopt;
}

Round last_informing_round(const States& before, const StepRecord& record) {
  RumorWatch watch(before, record);
  for (const Call& call : record.calls) watch.add(call);
  return watch.last_informing_round();
}

}  // namespace gossip
