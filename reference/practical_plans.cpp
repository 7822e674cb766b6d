// The paper's procedures in the paper's order, with constants that work at real sizes.
// Each thing that can go wrong is given a chance near e^-kSafety.
#include <algorithm>
#include <gossipref/reference/plan_builder.hpp>

namespace gossip {
namespace practical {
namespace {

using std::max;
using std::min;
using Choice = step::Absorb::Choice;

Fixed ratio(std::uint64_t top, std::uint64_t bottom) { return Fixed(Fraction{top, bottom}); }

// What the planner expects of the clustering: the paper's s, and the clustered share of all n
// nodes.
struct Forecast {
  Fixed size;
  Fixed share;
};

// A push reaches a live node with probability `live`.
Fixed growth(const Plan& plan) { return 1 + plan.live; }
// An exact power must not cost one more push because of a rounding error.
std::uint64_t pushes_to_grow(const Plan& plan, Fixed factor) {
  return (log2(factor) / log2(growth(plan)) - ratio(1, 1000)).ceil();
}

// Enough that some live node is sure to lead.
Fixed least_seed_share(const Plan& plan) {
  return min<Fixed>(1, 2 * kSafety / (plan.n * plan.live));
}

// Algorithm 1. The clusters average four times the size that they need.
Forecast grow_most_nodes(Plan& plan) {
  plan.begin("GrowInitialClusters");
  const Fixed seeded = max(1 / (4 * plan.log_n), least_seed_share(plan));
  const Fixed size = whole_size(min(plan.log_n, 1 / (4 * seeded)));
  plan.add(step::Seed{probability(seeded)});
  plan.repeat(pushes_to_grow(plan, 1 / seeded) + 3, {step::Recruit{}});
  plan.add(step::Dissolve{whole_size(size)});
  return {size, plan.live};
}

// Algorithm 2. It has the shape of Lemma 11, with clusters small enough to exist.
Forecast grow_few_nodes(Plan& plan, Fixed wanted) {
  plan.begin("GrowInitialClusters");
  const Fixed share = min(ratio(1, 2), 4 / plan.log_n);
  const Fixed seeded = max(share / (2 * whole_size(wanted)), least_seed_share(plan));
  const Fixed expected = max<Fixed>(1, min(wanted, share * plan.n * plan.live / (4 * kSafety)));
  const ClusterSize size = whole_size(expected);
  const Fraction factor = growth_factor(growth(plan) - share * plan.live);
  plan.add(step::Seed{probability(seeded)});
  for (std::uint64_t push = 1; push <= pushes_to_grow(plan, share / seeded) + 1; ++push) {
    plan.add(step::Recruit{});
    // A resize to 1 would only undo the growth.
    if (size > 1 && push >= pushes_to_grow(plan, size))
      plan.add(step::CheckGrowth{size, factor, size});
  }
  plan.add(step::Dissolve{size});
  return {expected, share * plan.live};
}

// One iteration of SquareClusters. Only a share of the pushes reach another cluster (Lemma 12),
// which bounds the new size from below. Most clusters come to s^2 (erratum 10).
void square(Plan& plan, Forecast& forecast, Choice choice) {
  plan.begin("SquareClusters");
  plan.activate_and_absorb(forecast.size, 1 / forecast.size, choice);
  forecast.size = whole_size(forecast.size * forecast.size * forecast.share / 2);
}

Fixed evenly_squared(const Forecast& forecast) {
  return whole_size(forecast.size * forecast.size * forecast.share);
}

// The same with the repair of erratum 10, so that a resize after it has few leaders to list.
void square_evenly(Plan& plan, Forecast& forecast) {
  plan.begin("SquareClusters");
  plan.activate_and_absorb(forecast.size, 1 / (forecast.size * forecast.share), Choice::kRandom);
  forecast.size = evenly_squared(forecast);
}

// The smallest cluster first comes to dominate, and then reaches every straggler. `hits` is how
// many pushes reach a cluster in one merge.
void merge_all_clusters(Plan& plan, const Forecast& forecast) {
  plan.begin("MergeAllClusters");
  const Fixed log_clusters = ln(plan.n * forecast.share / forecast.size);
  const Fixed hits = max(forecast.size * forecast.share, ratio(1, 4));
  const std::uint64_t to_dominate = (log_clusters / ln(1 + hits)).ceil();
  const std::uint64_t to_mop_up = ((log_clusters + kSafety) / hits).ceil();
  const std::uint64_t overlap = hits > log_clusters + kSafety ? 1 : 0;
  const std::uint64_t for_failures = (6 * (1 - plan.live)).ceil();
  plan.repeat(max<std::uint64_t>(2, to_dominate + to_mop_up - overlap) + for_failures,
              {step::MergeDown{}});
}

// Where clusters are too small to square, two absorbs are too few to reach the goal.
void merge_clusters(Plan& plan, const Forecast& forecast, Fixed goal) {
  plan.begin("MergeClusters");
  plan.activate_and_absorb(forecast.size, forecast.size / goal, Choice::kRandom);
  const Fixed needed = log2(goal / forecast.size) / log2(1 + forecast.size * forecast.share);
  plan.repeat((needed - 1).ceil(), {step::Absorb{Choice::kRandom}});
}

// From the forecast's share of the nodes to most of them.
void bounded_cluster_push(Plan& plan, const Forecast& forecast, std::optional<ClusterSize> size) {
  plan.begin("BoundedClusterPush");
  plan.add(step::Activate{{1, 1}});
  plan.repeat(pushes_to_grow(plan, plan.live / forecast.share) + 1,
              {step::Recruit{}, step::CheckGrowth{1, {11, 10}, size}});
}

// A pull fails if it reaches a failed or an unclustered node (Lemma 8, Theorem 19).
void unclustered_nodes_pull(Plan& plan, Fixed unclustered_share) {
  plan.begin("UnclusteredNodesPull");
  const Fixed negligible = ratio(6'144, 1'000'000'000);  // e^-kSafety
  Fixed left = unclustered_share * plan.n;
  for (std::uint64_t pulls = 0; left >= negligible && pulls < plan.max_pulls; ++pulls) {
    plan.add(step::Pull{});
    left = left * (1 - plan.live + plan.live * left / plan.n);
  }
}

void cluster_share(Plan& plan) {
  plan.begin("ClusterShare");
  plan.add(step::Share{});
}

Fixed log_n_cubed(const Plan& plan) { return plan.log_n * plan.log_n * plan.log_n; }

// Algorithm 1.
void cluster1(Plan& plan) {
  Forecast forecast = grow_most_nodes(plan);
  while (forecast.size <= square_root(plan.n) / plan.log_n && forecast.size * plan.live >= 3) {
    square(plan, forecast, Choice::kSmallest);
  }
  merge_all_clusters(plan, forecast);
  unclustered_nodes_pull(plan, ratio(1, 2));
  cluster_share(plan);
}

// Algorithm 2.
void cluster2(Plan& plan) {
  Forecast forecast = grow_few_nodes(plan, log_n_cubed(plan) / 128);
  const auto worth_squaring = [&](Fixed size) {
    return size <= square_root(plan.n * forecast.share / kSafety) && size * forecast.share > 3;
  };
  if (worth_squaring(forecast.size)) {
    while (worth_squaring(evenly_squared(forecast))) square_evenly(plan, forecast);
    // No resize follows the last turn, so its clusters may be as large as they come.
    square(plan, forecast, Choice::kRandom);
    plan.add(step::Dissolve{whole_size(forecast.size)});
  }
  merge_all_clusters(plan, forecast);
  bounded_cluster_push(plan, forecast, std::nullopt);
  unclustered_nodes_pull(plan, ratio(1, 2));
  cluster_share(plan);
}

// Algorithm 4.
void cluster3(Plan& plan) {
  const ClusterSize size = whole_size(plan.delta / kDeltaPerMember);
  Forecast forecast = grow_few_nodes(plan, min(log_n_cubed(plan) / 128, Fixed(size) / 2));
  // Clusters of this size come to twice `size` once they have recruited everybody.
  const Fixed goal = 2 * size * forecast.share / plan.live;
  while (2 * forecast.size <= goal / forecast.size && forecast.size * forecast.share > 3) {
    square_evenly(plan, forecast);
  }
  if (2 * forecast.size < goal) merge_clusters(plan, forecast, goal);
  bounded_cluster_push(plan, forecast, size);
  // A resize cannot lift a small cluster, so its members go and pull with the rest.
  plan.add(step::Dissolve{size});
  plan.add(step::Resize{size});
  unclustered_nodes_pull(plan, ratio(7, 10));
  plan.begin("ClusterResize");
  plan.add(step::Resize{size});
}

// Algorithm 3.
void cluster_push_pull(Plan& plan) {
  cluster3(plan);
  cluster_share(plan);
  const step::Share share_news{step::Share::Senders::kNewlyInformed};
  const Fixed size = whole_size(plan.delta / kDeltaPerMember);
  const Fixed reached = size * plan.live;
  const std::uint64_t to_spread = (ln(plan.n) / ln(reached / 2)).ceil();
  plan.begin("ClusterPUSH");
  plan.repeat(to_spread, {step::PushRumor{}, share_news});
  // A cluster pushes only once, so stragglers must pull. If all of the first cluster's pushes may
  // go to failed nodes, the pulls must be able to do the whole job.
  const bool may_die_out = plan.live < 1 && size * ln(1 / (1 - plan.live)) < kSafety;
  const std::uint64_t to_mop_up = ((ln(plan.n) + kSafety) / reached).ceil();
  plan.begin("ClusterPULL");
  plan.repeat(to_mop_up + (may_die_out ? to_spread : 0), {step::PullRumor{}, share_news});
}

}  // namespace
}  // namespace practical

void plan_practical(Plan& plan, Algorithm algorithm) {
  if (algorithm == Algorithm::kCluster1) practical::cluster1(plan);
  if (algorithm == Algorithm::kCluster2) practical::cluster2(plan);
  if (algorithm == Algorithm::kCluster3) practical::cluster3(plan);
  if (algorithm == Algorithm::kClusterPushPull) practical::cluster_push_pull(plan);
}

}  // namespace gossip
