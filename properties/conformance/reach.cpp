#include <fmt/format.h>

#include <algorithm>
#include <gossipref/properties/conformance/reach.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip {

Reach reach_of(const Scenario& scenario, const Report& report) {
  Reach reach{.nodes = scenario.n, .steps = scenario.steps.size(), .rounds = report.rounds};
  for (const StepSummary& summary : report.steps) {
    const Step& step = scenario.steps[summary.number - 1].step;
    const auto* check = std::get_if<step::CheckGrowth>(&step);
    const Fraction* fraction = check != nullptr ? &check->factor : probability_of(step);
    reach = furthest(
        reach, {.clusters = summary.census.clusters,
                .cluster_size = summary.census.max_cluster_size,
                .fan_in = summary.costs.max_fan_in.value_or(0),
                .message_ids = summary.costs.max_message_ids,
                .fraction_term =
                    fraction == nullptr ? 0 : std::max(fraction->numerator, fraction->denominator),
                .bits = summary.costs.bits});
  }
  return reach;
}

Reach furthest(Reach one, const Reach& other) {
  for (const auto quantity :
       {&Reach::nodes, &Reach::clusters, &Reach::cluster_size, &Reach::fan_in, &Reach::message_ids,
        &Reach::steps, &Reach::rounds, &Reach::fraction_term, &Reach::bits}) {
    one.*quantity = std::max(one.*quantity, other.*quantity);
  }
  return one;
}

std::string describe(const Reach& reach) {
  return fmt::format(
      "reach: {}, {}, {} in a cluster, {} to one node, {} in a message, {}, {}, terms of "
      "fractions to {}, {} in a step\n",
      counted(reach.nodes, "node"), counted(reach.clusters, "cluster"),
      counted(reach.cluster_size, "member"), counted(reach.fan_in, "call"),
      counted(reach.message_ids, "ID"), counted(reach.steps, "step"),
      counted(reach.rounds, "round"), spell_size(reach.fraction_term), counted(reach.bits, "bit"));
}

}  // namespace gossip
