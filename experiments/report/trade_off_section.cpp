// Rounds against calls, with every protocol at one size.
#include <fmt/format.h>

#include <gossipref/experiments/report/sections.hpp>

namespace gossip::experiments {
namespace {

std::optional<Scatter::Point> point_of(const Sample& sample, std::string name, std::size_t colour) {
  const std::optional<double> calls = sample.mean(per_node(&Costs::calls));
  const std::optional<double> rounds = sample.mean(rounds_to_inform);
  if (!calls || !rounds || *calls <= 0 || *rounds <= 0) return std::nullopt;
  name += mark_of_misses(sample);
  return Scatter::Point{std::move(name), *calls, *rounds, colour};
}

// One that takes a delta is shown with its quickest.
std::vector<Scatter::Point> algorithms_at(const Results& results, std::uint64_t n) {
  std::map<Protocol, Scatter::Point> quickest;
  for (const auto& [setting, sample] : results.samples) {
    if (!setting.protocol.has_plan() ||
        setting != Setting{.protocol = setting.protocol, .n = n, .delta = setting.delta})
      continue;
    const std::string delta = setting.delta ? ", delta " + spell_nodes(*setting.delta) : "";
    const auto point =
        point_of(sample, title_of(setting) + delta, colour_of(setting.protocol.algorithm()));
    if (!point) continue;
    Scatter::Point& kept = quickest.emplace(setting.protocol, *point).first->second;
    if (point->y < kept.y) kept = *point;
  }
  std::vector<Scatter::Point> points;
  points.reserve(quickest.size());
  for (auto& [algorithm, point] : quickest) points.push_back(std::move(point));
  return points;
}

}  // namespace

// At the size that has the most node programs, then the most algorithms, and then the largest.
void add_trade_off(const Results& results, Draft& draft) {
  std::set<std::uint64_t> sizes;
  for (const auto& [setting, sample] : results.samples) sizes.insert(setting.n);
  Scatter scatter{"trade-off.svg", "", "calls a node, over the whole run",
                  "rounds until everybody is informed"};
  std::pair<std::size_t, std::size_t> most;
  for (const std::uint64_t n : sizes) {
    std::vector<Scatter::Point> points = algorithms_at(results, n);
    const std::size_t algorithms = points.size();
    std::size_t nth = 0;
    for (Setting kind : results.kinds_of_node_program()) {
      kind.n = n;
      if (auto point = point_of(results.at(kind), title_of(kind), colour_of_node_program(nth++)))
        points.push_back(std::move(*point));
    }
    const std::pair counts(points.size() - algorithms, algorithms);
    if (counts < most) continue;
    most = counts;
    scatter.title = fmt::format("Rounds against calls at {} nodes", spell_nodes(n));
    scatter.points = std::move(points);
  }
  if (most.first > 0 || most.second > 1) add_scatter(draft.summary, scatter);
}

}  // namespace gossip::experiments
