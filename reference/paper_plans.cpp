// Algorithms 1 to 4 line by line. A constant is 1 unless the text puts a condition on it, and a
// loop of Theta(log log n) iterations gets as many as its lemma's proof uses.
#include <algorithm>
#include <gossipref/reference/plan_builder.hpp>

namespace gossip {
namespace paper {
namespace {

using Choice = step::Absorb::Choice;

std::uint64_t doublings(Fixed factor) { return std::max<std::uint64_t>(1, log2(factor).ceil()); }
Fixed cube(Fixed number) { return number * number * number; }

// Lemma 5 asks for C' much smaller than C, and for pushes until nine tenths are clustered.
void grow_most_nodes(Plan& plan) {
  plan.begin("GrowInitialClusters");
  const Fixed nodes_per_leader = 4 * plan.log_n;
  plan.add(step::Seed{probability(1 / nodes_per_leader)});
  plan.repeat(doublings(nodes_per_leader) + 3, {step::Recruit{}});
}

// `size` is C' log^3 n, and C is C'.
void grow_few_nodes(Plan& plan, Fixed size) {
  plan.begin("GrowInitialClusters");
  const Fixed nodes_per_leader = size * plan.log_n;
  plan.add(step::Seed{probability(1 / nodes_per_leader)});
  plan.add(step::Activate{{1, 1}});
  const step::CheckGrowth check{whole_size(size), growth_factor(2 - 1 / plan.log_n),
                                whole_size(size)};
  plan.repeat(doublings(nodes_per_leader), {step::Recruit{}, check});
}

// Each turn takes s to s^2 / loss. In a tiny network that gains nothing, and must not go on for
// ever.
void square_clusters(Plan& plan, Fixed size, Fixed loss, Fixed until, Choice choice) {
  plan.begin("SquareClusters");
  plan.add(step::Dissolve{whole_size(size)});
  do {
    plan.activate_and_absorb(size, 1 / size, choice);
    size = size * size / loss;
  } while (size <= until && size > loss);
}

void merge_all_clusters(Plan& plan) {
  plan.begin("MergeAllClusters");
  plan.repeat(2, {step::MergeDown{}});
}

void bounded_cluster_push(Plan& plan, std::optional<ClusterSize> size) {
  plan.begin("BoundedClusterPush");
  plan.add(step::Activate{{1, 1}});
  for (std::uint64_t push = 0; push < doublings(plan.log_n); ++push) {
    if (size) plan.add(step::Resize{*size});
    plan.add(step::Recruit{});
    plan.add(step::CheckGrowth{1, {11, 10}});
  }
}

void unclustered_nodes_pull(Plan& plan) {
  plan.begin("UnclusteredNodesPull");
  plan.repeat(std::min(2 * doublings(plan.log_n), plan.max_pulls), {step::Pull{}});
}

void cluster_share(Plan& plan) {
  plan.begin("ClusterShare");
  plan.add(step::Share{});
}

// Algorithm 1.
void cluster1(Plan& plan) {
  grow_most_nodes(plan);
  // Lemma 6 asks that every cluster has the next s. They have s^2 nodes only on average.
  square_clusters(plan, plan.log_n, 8, square_root(plan.n) / plan.log_n, Choice::kSmallest);
  merge_all_clusters(plan);
  unclustered_nodes_pull(plan);
  cluster_share(plan);
}

// Algorithm 2.
void cluster2(Plan& plan) {
  grow_few_nodes(plan, cube(plan.log_n));
  // Up to 2^62 nodes this is one turn and no resize follows, so erratum 10 does no harm here.
  square_clusters(plan, cube(plan.log_n), plan.log_n,
                  square_root(plan.n) / (plan.log_n * plan.log_n), Choice::kRandom);
  merge_all_clusters(plan);
  bounded_cluster_push(plan, std::nullopt);
  unclustered_nodes_pull(plan);
  cluster_share(plan);
}

// Algorithm 4. No leader may have more than delta followers, which puts a floor under C'' and a
// ceiling on C' and on the squaring.
void cluster3(Plan& plan) {
  const Fixed goal = whole_size(plan.delta / kDeltaPerMember);
  Fixed size = std::min(cube(plan.log_n), goal / 2);
  grow_few_nodes(plan, size);
  plan.begin("SquareClusters");
  plan.add(step::Dissolve{whole_size(size)});
  // With the paper's 1 / s, the clusters would be log n times too large (erratum 10).
  for (; size < square_root(plan.delta * plan.log_n) / kDeltaPerMember && size > plan.log_n;
       size = size * size / plan.log_n)
    plan.activate_and_absorb(size, plan.log_n / size, Choice::kRandom);
  plan.begin("MergeClusters");
  plan.add(step::Activate{probability(10 * size / goal)});
  plan.add(step::Absorb{Choice::kRandom});
  bounded_cluster_push(plan, goal.floor());
  unclustered_nodes_pull(plan);
  plan.begin("ClusterResize");
  plan.add(step::Resize{goal.floor()});
}

// Algorithm 3.
void cluster_push_pull(Plan& plan) {
  cluster3(plan);
  cluster_share(plan);
  const step::Share share_news{step::Share::Senders::kNewlyInformed};
  plan.begin("ClusterPUSH");
  // Lemma 17: an iteration multiplies the informed nodes by delta / O(1).
  const Fixed factor = plan.delta / kDeltaPerMember / 2;
  plan.repeat((plan.log_n / log2(factor)).ceil(), {step::PushRumor{}, share_news});
  plan.begin("ClusterPULL");
  plan.add(step::PullRumor{});
  plan.add(share_news);
}

}  // namespace
}  // namespace paper

void plan_as_in_paper(Plan& plan, Algorithm algorithm) {
  if (algorithm == Algorithm::kCluster1) paper::cluster1(plan);
  if (algorithm == Algorithm::kCluster2) paper::cluster2(plan);
  if (algorithm == Algorithm::kCluster3) paper::cluster3(plan);
  if (algorithm == Algorithm::kClusterPushPull) paper::cluster_push_pull(plan);
}

}  // namespace gossip
