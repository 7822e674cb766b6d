#include <algorithm>
#include <gossipref/invariants/steps/lookups.hpp>
#include <gossipref/properties/conformance/weight.hpp>

namespace gossip {

Weight::Weight(const Scenario& scenario)
    : n_(scenario.n),
      steps_(scenario.steps.size()),
      rounds_(rounds_of(scenario.steps)),
      clusters_(scenario.clusters.size()) {
  ClusterSize least_size = n_ + 1;
  for (const PlannedStep& planned : scenario.steps) {
    least_size = std::min(least_size, part_size_of(planned.step).value_or(least_size));
    if (const auto* seed = std::get_if<step::Seed>(&planned.step))
      clusters_ = std::max(clusters_, seed->probability.of(n_));
  }
  for (const Cluster& cluster : scenario.clusters)
    listed_ids_ += cluster.followers.size() * ((cluster.followers.size() + 1) / least_size);
}

bool Weight::is_large() const { return n_ > (1U << 14U) || listed_ids_ > (1U << 22U); }

bool Weight::needs_shared_lists() const { return listed_ids_ > (1U << 28U); }

std::uint64_t Weight::bytes_at(Level level) const {
  constexpr std::uint64_t kStepBytes = 300;
  constexpr std::uint64_t kStateBytes = 200;
  constexpr std::uint64_t kCallBytes = 110;
  constexpr std::uint64_t kIdBytes = 8;
  return kStepBytes * steps_ + (level >= Level::kStates ? kStateBytes * n_ * steps_ : 0) +
         (level == Level::kCalls ? kCallBytes * n_ * rounds_ + kIdBytes * listed_ids_ : 0);
}

std::uint64_t Weight::most_bytes() const {
  constexpr std::uint64_t kAtLeast = std::uint64_t{16} << 20U;
  return std::min(kMostAnswerBytes, kAtLeast + 3 * bytes_at(Level::kCalls));
}

// The unit is one node in one round. A plain candidate also pays for each step's record, for each
// ID that it sends, and perhaps for a pass over all nodes for each cluster. Only fast code meets
// the cases above 2^18 nodes.
double Weight::time_factor() const {
  constexpr double kSmallCase = 25'000;
  const auto real = [](std::uint64_t count) { return static_cast<double>(count); };
  const double passes = real(rounds_ + steps_ + 1);
  const double plain_nodes = real(std::min<std::uint64_t>(n_, 1U << 18U));
  const double work = (plain_nodes + (real(n_) - plain_nodes) / 200 + 10) * passes +
                      real(listed_ids_) / 100 +
                      plain_nodes * std::min(real(clusters_), plain_nodes) * real(steps_) / 2000;
  return std::max(1.0, work / kSmallCase);
}

}  // namespace gossip
