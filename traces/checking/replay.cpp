#include <fmt/format.h>

#include <algorithm>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/invariants/transition.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/table.hpp>
#include <gossipref/traces/checking/trust.hpp>
#include <gossipref/traces/judging.hpp>
#include <gossipref/traces/replay.hpp>

namespace gossip {

void require_replayable(const Run& trace) {
  if (rulebook_of(trace) == Rulebook::kSteps) return;
  throw InputError(
      "this is a trace of node programs, which it does not hold; make the run again with --trace, "
      "and diff the two");
}

ReplayResult replay(Run& trace, LiveRun& again, std::optional<StepNumber> until,
                    const ProgressCallback& progress) {
  require_replayable(trace);
  ReplayResult result;
  Comparison comparison(trace, again);
  TrustAccount trust(again);
  bool gives_fan_in = false;
  while (result.steps != until && !comparison.difference() && trace.advance()) {
    comparison.follow_step();
    if (!comparison.difference()) trust.observe();
    gives_fan_in |= trace.figures().costs.max_fan_in > 0U;
    progress(++result.steps, until.value_or(trace.scenario().steps.size()));
  }
  if (result.steps != until) comparison.follow_to_end();
  result.difference = comparison.difference();
  result.caveats = trust.of_replay(trace.level(), gives_fan_in && !again.report().costs.max_fan_in);
  if (!until) return result;
  if (result.difference && trace.record().states != again.record().states)
    result.traced_states = trace.record().states;
  try {
    while (trace.advance()) {
    }
  } catch (const InputError& error) {
    result.damage = error.what();
  }
  return result;
}

std::string describe_clusters(const States& states) {
  constexpr std::size_t kMostClusters = 50;
  const ClusterSizes sizes = cluster_sizes(states);
  std::vector<NodeId> leaders;
  std::vector<NodeId> unclustered;
  std::vector<NodeId> failed;
  for (const NodeId node : states.nodes()) {
    if (sizes[node] > 0) leaders.push_back(node);
    if (states[node].follow == kNobody)
      (states[node].failed ? failed : unclustered).push_back(node);
  }
  std::stable_sort(leaders.begin(), leaders.end(),
                   [&](NodeId left, NodeId right) { return sizes[left] > sizes[right]; });
  std::vector<TableRow> rows{{"leader", "size", "active", "informed", "members"}};
  const auto add_row = [&](std::string name, const char* active, const std::vector<NodeId>& nodes) {
    const auto informed =
        std::ranges::count_if(nodes, [&](NodeId node) { return states[node].informed; });
    if (!nodes.empty())
      rows.push_back({std::move(name), std::to_string(nodes.size()), active,
                      std::to_string(informed), words(nodes)});
  };
  for (const NodeId leader : std::span(leaders).first(std::min(leaders.size(), kMostClusters))) {
    add_row(words(leader), states[leader].active ? "yes" : "no", members_of(states, leader));
  }
  add_row("unclustered", "", unclustered);
  add_row("failed", "", failed);
  const std::string rest =
      leaders.size() > kMostClusters
          ? fmt::format("and {}\n", counted(leaders.size() - kMostClusters, "more cluster"))
          : "";
  return text_table("lrlrl", rows) + rest;
}

}  // namespace gossip
