// The plans of which proofs/Chances.v proves Theorems 9 and 2, line by line as in
// proofs/Spec/Plans.v. Every size is a power of two, and is given by its exponent.
#include <algorithm>
#include <bit>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/reference/plan_builder.hpp>
#include <gossipref/reference/theorems.hpp>

namespace gossip {
namespace proved {
namespace {

// No plan has an exponent above 62, which the static analyzer cannot tell.
std::uint64_t two_to(std::uint64_t exponent) { return std::uint64_t{1} << (exponent % 64); }
std::uint64_t log_down(std::uint64_t number) { return std::bit_width(number / 2); }
std::uint64_t log_up(std::uint64_t number) { return std::bit_width(number - 1); }

// Gathers about one node in 2^thin into a single cluster.
void one_cluster(Plan& plan, std::uint64_t log_n, std::uint64_t thin, std::uint64_t recruits) {
  std::uint64_t size = log_up(3 * log_n) + (thin == 0 ? 0 : 2 * (thin - 1));
  plan.begin("GrowInitialClusters");
  plan.add(step::Seed{{1, two_to(size + thin + 4)}});
  plan.repeat(size + recruits, {step::Recruit{}});
  plan.begin("SquareClusters");
  plan.add(step::Dissolve{two_to(size)});
  while (3 * size <= log_n) {
    plan.add(step::Resize{two_to(size)});
    plan.add(step::Activate{{1, two_to(size)}});
    plan.repeat(3, {step::Absorb{step::Absorb::Choice::kRandom}});
    size = 2 * size - log_down(log_n);
    plan.add(step::Dissolve{two_to(size)});
  }
  plan.begin("MergeAllClusters");
  plan.repeat(4, {step::MergeDown{}});
}

void pull_and_share(Plan& plan, std::uint64_t pulls) {
  plan.begin("UnclusteredNodesPull");
  plan.repeat(std::min(pulls, plan.max_pulls), {step::Pull{}});
  plan.begin("ClusterShare");
  plan.add(step::Share{});
}

void cluster1(Plan& plan, std::uint64_t log_n) {
  one_cluster(plan, log_n, 0, 6);
  pull_and_share(plan, log_down(log_n) + 8);
}

void cluster2(Plan& plan, std::uint64_t log_n) {
  const std::uint64_t thin = log_down(log_n) - 3;
  one_cluster(plan, log_n, thin, 4);
  plan.begin("BoundedClusterPush");
  plan.add(step::Activate{{1, 1}});
  plan.repeat(thin + 2, {step::Recruit{}});
  pull_and_share(plan, log_down(log_n) + 6);
}

}  // namespace
}  // namespace proved

void plan_proved(Plan& plan, Algorithm algorithm) {
  const std::string name(name_of(algorithm));
  const Theorem* theorem = theorem_on(algorithm);
  if (theorem == nullptr)
    throw InputError("nothing is proved of " + name +
                     "; only cluster1 and cluster2 have that profile");
  const std::uint64_t log_n = proved::log_down(plan.n.floor());
  if (log_n < theorem->least_log_n) {
    throw InputError("the proof for " + name + " holds from n = 2^" +
                     std::to_string(theorem->least_log_n) + ", and a plan for " +
                     std::to_string(plan.n.floor()) +
                     " nodes is too small for the proof; use the profile practical");
  }
  (algorithm == Algorithm::kCluster1 ? proved::cluster1 : proved::cluster2)(plan, log_n);
}

}  // namespace gossip
