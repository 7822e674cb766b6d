#include <algorithm>
#include <gossipref/experiments/gate/metrics.hpp>

namespace gossip::experiments {

std::span<const Metric> metrics() {
  using enum Metric::Kind;
  static const std::vector<Metric> all{
      {"misses", kEvent, has_missed, "misses more often", "misses less often"},
      {"cut", kEvent, &Row::is_cut, "more often fails to stop", "less often fails to stop"},
      {"rounds", kAmount, rounds_to_goal, "is slower to inform everybody",
       "is quicker to inform everybody", "rounds to inform"},
      {"calls", kAmount, per_node(&Costs::calls), "makes more calls a node",
       "makes fewer calls a node", "calls a node"},
      {"fan-in", kOnRequest, largest_fan_in, "has a higher fan-in", "has a lower fan-in",
       "calls at one node in a round"},
      {"bits", kOnRequest, per_node(&Costs::bits), "sends more bits a node",
       "sends fewer bits a node", "bits a node"},
      {"stop", kOnRequest, planned_rounds, "stops later", "stops sooner", "rounds in all"}};
  return all;
}

const Metric& metric_named(std::string_view name) {
  return *std::ranges::find(metrics(), name, &Metric::name);
}

bool has_same_figures(const Row& one, const Row& other) {
  return std::ranges::all_of(metrics(), [&](const Metric& metric) {
    // One engine may have measured the fan-in, and the other not.
    return metric.measure(one) == metric.measure(other) || !metric.measure(one) ||
           !metric.measure(other);
  });
}

}  // namespace gossip::experiments
