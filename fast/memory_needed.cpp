#include <algorithm>
#include <gossipref/fast/random_calls.hpp>
#include <gossipref/fast/sieve.hpp>

namespace gossip::fast {
namespace {

constexpr std::uint64_t kNodeSets = 7;
// The table of clusters, and the most that a step keeps for each beside it, which a split does.
constexpr std::uint64_t kBytesPerCluster = 80;
// Each further copy of a table that a worker keeps for itself.
constexpr std::uint64_t kBytesPerCopiedCell = 12;
constexpr std::uint64_t kBytesPerTreeEntry = 64;
constexpr std::uint64_t kBytesPerThread = std::uint64_t{1} << 18U;

// A cluster stems from a seed or from the start, or else it holds a part cut by some resize.
std::uint64_t most_clusters(const Scenario& scenario) {
  std::uint64_t founded = scenario.clusters.size();
  std::uint64_t parts = 0;
  for (const auto& [number, heads] : scenario.heads) {
    founded = std::max<std::uint64_t>(founded, heads.size());
  }
  const auto cut_into = [&](ClusterSize size) {
    parts = std::max(parts, scenario.n / std::max<ClusterSize>(size, 1));
  };
  const Overloaded foresee{
      [&](const step::Seed& seed) {
        if (seed.probability.denominator == 0) return;
        const std::uint64_t expected = std::min(scenario.n, seed.probability.of(scenario.n));
        founded = std::max(founded, expected + expected / 16 + 4096);
      },
      [&](const step::Resize& resize) { cut_into(resize.size); },
      [&](const step::CheckGrowth& check) { cut_into(check.size.value_or(scenario.n)); },
      [](const auto& /*other*/) {}};
  for (const PlannedStep& planned : scenario.steps) std::visit(foresee, planned.step);
  return std::min(scenario.n, founded + parts);
}

// The engine's own copy.
std::uint64_t bytes_of(const Scenario& scenario) {
  std::uint64_t ids = scenario.failed.size() + scenario.joined.size() + scenario.pushed.size() +
                      scenario.contacts.size() * scenario.n;
  if (scenario.sources) ids += 3 * scenario.sources->size();
  for (const Cluster& cluster : scenario.clusters) ids += cluster.followers.size();
  std::uint64_t entries = scenario.prefers.size() + scenario.clusters.size();
  for (const auto& [number, heads] : scenario.heads) entries += heads.size();
  return ids * sizeof(NodeId) + entries * kBytesPerTreeEntry +
         scenario.steps.size() * sizeof(PlannedStep);
}

// A cell a node if the scenario has a step of one of these kinds.
template <typename... Kinds>
std::uint64_t cells_for(const Scenario& scenario) {
  const auto is_user = [](const PlannedStep& planned) {
    return (std::holds_alternative<Kinds>(planned.step) || ...);
  };
  return std::any_of(scenario.steps.begin(), scenario.steps.end(), is_user) ? scenario.n : 0;
}

}  // namespace

Needs::Needs(const Scenario& scenario, const Options& options)
    : layout(scenario.n, options.threads),
      fan_in(options.measure_fan_in || scenario.delta.has_value()),
      labels(scenario.clusters.empty() ? cells_for<step::Seed>(scenario) : scenario.n),
      sizes(cells_for<step::Size>(scenario)),
      counters(cells_for<step::MedianCounter>(scenario)),
      ids(cells_for<step::Volunteer, step::Sprint>(scenario)),
      notes(cells_for<step::MedianCounter, step::Sprint>(scenario)),
      paper_bytes(paper_bytes_for(scenario, layout)) {}

std::uint64_t memory_needed(const Scenario& scenario, const Options& options) {
  const Needs needs(scenario, options);
  const Layout& layout = needs.layout;
  const std::uint64_t clusters = most_clusters(scenario);
  const std::uint64_t copied_cells = std::min(layout.threads * clusters, layout.n / 16);
  const Wide array_bytes =
      4 * (Wide{needs.labels} + needs.sizes + 2 * Wide{needs.ids} + needs.notes) +
      2 * Wide{needs.counters};
  const Wide bytes = array_bytes + Wide{kNodeSets} * words_for(layout.n) * 8 + needs.paper_bytes +
                     needs.paper_bytes / 256 + Wide{clusters} * kBytesPerCluster +
                     copied_cells * kBytesPerCopiedCell +
                     layout.threads * (layout.region_size() * sizeof(Slot) + kBytesPerThread) +
                     2 * std::min(Sieve::kMostSummaryBits, layout.n) / 8 + bytes_of(scenario);
  return static_cast<std::uint64_t>(std::min<Wide>(bytes, ~std::uint64_t{0}));
}

}  // namespace gossip::fast
