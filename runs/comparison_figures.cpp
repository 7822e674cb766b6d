#include <algorithm>
#include <gossipref/fast/contacts.hpp>
#include <gossipref/lowerbound/reach.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/comparison_figures.hpp>
#include <gossipref/runs/engines.hpp>
#include <gossipref/runs/push_pull.hpp>

namespace gossip {

std::optional<Report> push_pull_on(const RunRequest& beside, Fraction tolerate, unsigned threads) {
  Scenario scenario = beside.scenario;
  try {
    scenario.steps =
        plan({.algorithm = Algorithm::kPushPull, .n = scenario.n, .tolerate = tolerate}).steps;
  } catch (const InputError&) {
    return std::nullopt;
  }
  scenario.algorithm = name_of(Algorithm::kPushPull);
  scenario.delta.reset();
  if (const auto& faults = beside.hosting.value().faults)
    return push_pull_under(*faults, scenario, threads);
  return make_run({std::move(scenario)}, {.measure_fan_in = true, .threads = threads}).report;
}

// Failed nodes count as paths here, which can only lower the bound.
std::optional<Round> least_rounds_on(const Scenario& scenario) {
  const PerNode<bool> failed = failed_nodes(scenario);
  std::vector<NodeId> sources = source_nodes(scenario, failed);
  std::erase_if(sources, [&](NodeId source) { return failed[source]; });
  if (sources.empty()) return std::nullopt;
  if (scenario.n == 1) return 0;
  lowerbound::ContactTable table(scenario, 0);
  lowerbound::Reach reach(table, sources);
  for (const NodeId node : failed.nodes()) {
    while (!failed[node] && !reach.nodes().contains(node)) {
      table.add_round(fast::replace_by_contacts);
      reach.advance();
    }
  }
  return reach.round();
}

}  // namespace gossip
