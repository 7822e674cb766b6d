// Calls, messages and bits a node (Theorem 2), beside those of the classic protocols.
#include <fmt/format.h>

#include <gossipref/experiments/report/growth.hpp>
#include <gossipref/experiments/report/plot.hpp>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/invariants/reporting/hidden_constants.hpp>
#include <gossipref/invariants/summary.hpp>

namespace gossip::experiments {
namespace {

// In units of the rumor's length, in which Theorem 2 promises a constant.
Measure in_rumors(const Measure& bits) {
  return [bits](const Row& row) -> std::optional<double> {
    const std::optional<double> value = bits(row);
    const std::uint64_t length = row.setting.rumor_bits.value_or(bits_per_id(row.setting.n));
    if (!value || length == 0) return std::nullopt;
    return *value / static_cast<double>(length);
  };
}

Plot cost_plot(const Results& results, const Cost& cost) {
  const std::string unit =
      cost.name == "bits" ? "bits a node, in rumor lengths" : cost.name + " a node";
  Plot plot{cost.name + ".svg", "Mean " + unit, "nodes", unit};
  for (const Algorithm algorithm : {Algorithm::kCluster1, Algorithm::kCluster2,
                                    Algorithm::kMedianCounter, Algorithm::kPushThenPull}) {
    plot.series.push_back({std::string(name_of(algorithm)) + mark_of_misses(results, {algorithm}),
                           results.curve({algorithm}, cost.whole_plan), colour_of(algorithm)});
  }
  const auto add_push_pull = [&](const char* title, const Measure& measure, Algorithm look) {
    plot.series.push_back({title + mark_of_misses(results, {Algorithm::kPushPull}),
                           results.curve({Algorithm::kPushPull}, measure), colour_of(look)});
  };
  add_push_pull("push-pull, whole plan", cost.whole_plan, Algorithm::kPush);
  add_push_pull("push-pull, until informed", cost.to_inform, Algorithm::kPushPull);
  for (Series& series : series_of_node_programs(results, cost.whole_plan))
    plot.series.push_back(std::move(series));
  return plot;
}

Evidence judge_message_lengths(const Results& results) {
  return judge_misses(
      results,
      [](const Setting& setting) {
        return is_in_paper(setting.protocol) && setting.protocol != Algorithm::kCluster1 &&
               setting.profile == Profile::kPractical && setting.tolerate == setting.fail;
      },
      [](const Row& row) { return row.costs.max_message_ids > kMostIds; });
}

}  // namespace

std::array<Cost, 3> kinds_of_cost() {
  return {
      Cost{"calls", per_node(&Costs::calls), per_node(&CostsToInform::calls)},
      Cost{"messages", per_node(&Costs::messages), per_node(&CostsToInform::messages)},
      Cost{"bits", in_rumors(per_node(&Costs::bits)), in_rumors(per_node(&CostsToInform::bits))}};
}

void add_costs(const Results& results, Draft& draft) {
  const auto growth = [&](Algorithm algorithm, const Cost& cost, const char* figure) {
    return judge_growth(results.curve({algorithm}, cost.whole_plan), constant_cost(figure));
  };
  const auto [calls, messages, bits] = kinds_of_cost();
  draft.of_paper.insert(
      draft.of_paper.end(),
      {{"Theorem 2", "cluster2 sends O(1) messages a node",
        growth(Algorithm::kCluster2, messages, "Messages a node")},
       {"Theorem 2", "cluster2 sends O(1) rumor lengths a node",
        growth(Algorithm::kCluster2, bits, "Rumor lengths a node")},
       {"Section 2",
        fmt::format("outside cluster1, a message holds O(1) IDs (at most {})", kMostIds),
        judge_message_lengths(results)}});
  draft.others.push_back({"A control: must not be NO", "push-then-pull makes O(1) calls a node",
                          growth(Algorithm::kPushThenPull, calls, "Calls a node")});
  Page plots;
  for (const Cost& cost : kinds_of_cost()) add_plot(plots, cost_plot(results, cost));
  if (plots.empty()) return;
  draft.body.emplace_back(Heading{"Calls, messages and bits a node"});
  draft.body.emplace_back(Paragraph{
      "A call is any communication started, and a message is a call or a reply that carries "
      "something, so an unanswered PULL is no message. Bits count IDs, counts and the rumor, and "
      "leave out flags. The uninformed nodes of median-counter send a flag in each exchange, which "
      "Karp et al. do not count; its bits are the fairer measure."});
  draft.body.insert(draft.body.end(), plots.begin(), plots.end());
}

}  // namespace gossip::experiments
