#include <gossipref/invariants/model/round_judge.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/traces/checking/checker.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip {

CheckResult Checker::check(const std::function<void()>& on_step) {
  try {
    while (run_.advance()) {
      if (!has_fault()) check_step();
      if (on_step) on_step();
    }
  } catch (const InputError& error) {
    if (!has_fault()) throw;
    result_.damage = error.what();
  }
  if (!has_fault()) check_footer();
  conclude();
  return std::move(result_);
}

const char* impossibility_in(const Figures& figures, const Census& before) {
  const Costs& costs = figures.costs;
  const Census& census = figures.census;
  if (census.alive != before.alive) return "'alive' has changed";
  if (census.informed < before.informed) return "'informed' has fallen";
  if (census.informed > census.alive || census.clustered > census.alive)
    return "more nodes are informed or clustered than alive";
  if (census.min_cluster_size > census.max_cluster_size || census.clusters > census.clustered ||
      Wide{census.clusters} * census.min_cluster_size > census.clustered ||
      Wide{census.clusters} * census.max_cluster_size < census.clustered) {
    return "the clusters' number and sizes do not fit 'clustered'";
  }
  if (costs.calls > figures.rounds * census.alive)
    return "there are more calls than one a node a round";
  if (costs.messages > 2 * costs.calls || costs.max_fan_in > costs.calls)
    return "there are too few calls for 'messages' or 'max_fan_in'";
  if (costs.messages == 0 && (costs.bits > 0 || costs.max_message_ids > 0))
    return "there are bits or IDs, but no messages";
  if (costs.calls > 0 && costs.max_fan_in == 0) return "there are calls, but 'max_fan_in' is 0";
  if (census.informed - before.informed > costs.messages)
    return "more nodes were informed than messages sent";
  return nullptr;
}

std::string place_of(const Run& run, const Violation& violation) {
  const bool is_about_call = facts_of(violation.invariant).needs != Level::kStates;
  return run.place(violation.nodes.empty() ? kNobody : violation.nodes.front(),
                   is_about_call ? std::optional(violation.round) : std::nullopt);
}

std::vector<Invariant> checks_of(const Run& run) {
  return run.hosting() ? rules_of_rounds(run.level()) : invariants_at(run.level());
}

}  // namespace gossip
