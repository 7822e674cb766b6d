#include <algorithm>
#include <gossipref/arena/switchboard.hpp>
#include <gossipref/fast/contacts.hpp>
#include <gossipref/lowerbound/reach.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/comparison_figures.hpp>
#include <gossipref/runs/engines.hpp>
#include <gossipref/runs/push_pull.hpp>
#include <gossipref/support/memory.hpp>
#include <thread>

namespace gossip {
namespace {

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

}  // namespace

// Beside nodes in our process, the work fills the time that their threads leave. The bound needs
// more memory, so it comes first, while the run has yet to use all of its own.
std::future<ComparisonFigures> start_comparison(const RunRequest& request, const Method& method,
                                                Fraction tolerate) {
  const bool is_beside = request.hosting && method.program.command.empty() &&
                         arena::Switchboard::threads_for(request.scenario.n, method.threads) > 1 &&
                         available_memory() / 2 > require_runnable(request, method);
  const auto work = [=, &request, threads = method.threads, starter = std::this_thread::get_id()] {
    const bool has_own_thread = std::this_thread::get_id() != starter;
    if (has_own_thread) give_way_to_other_threads();
    ComparisonFigures figures{.least_rounds = least_rounds_on(request.scenario)};
    figures.push_pull = push_pull_on(request, tolerate, has_own_thread ? 1 : threads);
    return figures;
  };
  return std::async(is_beside ? std::launch::async | std::launch::deferred : std::launch::deferred,
                    work);
}

}  // namespace gossip
