// The plans of which proofs/Chances.v speaks, line by line as in proofs/Spec/Plans.v, for C = 1.
// As there, l is log n, k is log log n and d is log delta, each rounded down, and every size is a
// power of two that is given by its exponent. Within the theorems' ranges, only first_size has a
// difference that would fall below 0.
#include <algorithm>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/reference/plan_builder.hpp>
#include <gossipref/reference/theorems.hpp>

namespace gossip {
namespace proved {
namespace {

using Nat = std::uint64_t;

// No plan has an exponent above 62, which the static analyzer cannot tell.
Nat two_to(Nat exponent) { return Nat{1} << (exponent % 64); }
Nat log_up(Nat number) { return std::bit_width(number - 1); }

void last_pulls(Plan& plan, Nat l, Nat more) {
  plan.begin("UnclusteredNodesPull");
  plan.repeat(std::min(log_down(l) + more, plan.max_pulls), {step::Pull{}});
}

void merge_all(Plan& plan) {
  plan.begin("MergeAllClusters");
  plan.repeat(4, {step::MergeDown{}});
}

void share(Plan& plan) {
  plan.begin("ClusterShare");
  plan.add(step::Share{});
}

void bounded_push(Plan& plan, Nat times, std::initializer_list<Step> steps) {
  plan.begin("BoundedClusterPush");
  plan.add(step::Activate{{1, 1}});
  plan.repeat(times, steps);
}

// For about one node in 2^thin in clusters of 2^e. It ends with the dissolve that always follows.
void grow(Plan& plan, Nat e, Nat thin, Nat recruits) {
  plan.begin("GrowInitialClusters");
  plan.add(step::Seed{{1, two_to(e + thin + 4)}});
  plan.repeat(e + recruits, {step::Recruit{}});
  plan.begin("SquareClusters");
  plan.add(step::Dissolve{two_to(e)});
}

Nat first_size(Nat l, Nat thin) { return log_up(3 * l) + (thin == 0 ? 0 : 2 * (thin - 1)); }

// Gathers about one node in 2^thin into a single cluster.
void one_cluster(Plan& plan, Nat l, Nat thin, Nat recruits) {
  Nat e = first_size(l, thin);
  grow(plan, e, thin, recruits);
  while (3 * e <= l) {
    plan.add(step::Resize{two_to(e)});
    plan.add(step::Activate{{1, two_to(e)}});
    plan.repeat(3, {step::Absorb{step::Absorb::Choice::kRandom}});
    e = 2 * e - log_down(l);
    plan.add(step::Dissolve{two_to(e)});
  }
  merge_all(plan);
}

void cluster1(Plan& plan, Nat l) {
  one_cluster(plan, l, 0, 6);
  last_pulls(plan, l, 8);
  share(plan);
}

void cluster2(Plan& plan, Nat l) {
  const Nat thin = log_down(l) - 3;
  one_cluster(plan, l, thin, 4);
  bounded_push(plan, thin + 2, {step::Recruit{}});
  last_pulls(plan, l, 6);
  share(plan);
}

// Resizes to 2^e in eight stages, so that the answers stay short.
void cut(Plan& plan, Nat e, Nat span) {
  for (Nat stage = 8; stage-- > 0;) plan.add(step::Resize{two_to(e + stage * ((span + 9) / 8))});
}

// From clusters of 2^p to clusters of 2^e.
void turn(Plan& plan, Nat p, Nat e, Nat thin, Nat slack) {
  plan.add(step::Activate{{1, two_to(p - thin - slack - 2)}});
  plan.add(step::Absorb{step::Absorb::Choice::kRandom});
  plan.add(step::Dissolve{two_to(e)});
}

Nat span_of(Nat l, Nat thin, Nat lag) { return thin + lag + 2 * log_down(l) + 2; }

// Puts about one node in 2^thin into clusters of at least 2^e.
void gather(Plan& plan, Nat l, Nat thin, Nat lag, Nat turns, Nat e) {
  const Nat span = span_of(l, thin, lag);
  if (turns == 0 || e <= span + 8) return grow(plan, e, thin, lag + 4);
  const Nat p = (e + span + 1) / 2;
  gather(plan, l, thin, lag, turns - 1, p);
  cut(plan, p, span);
  turn(plan, p, e, thin, log_down(l) - 1);
}

void tolerant_cluster2(Plan& plan, Nat l) {
  const Nat k = log_down(l);
  gather(plan, l, 4 * k - 16, k - 1, k - 2, l / 3 + 2);
  merge_all(plan);
  bounded_push(plan, 5 * k - 15, {step::Recruit{}, step::CheckGrowth{1, {11, 10}}});
  last_pulls(plan, l, 7);
  share(plan);
}

bool needs_squaring(Nat l, Nat d) { return 6 * log_down(l) < d; }
Nat final_size(Nat l, Nat d) { return needs_squaring(l, d) ? d - 16 : d - 4; }

void bounded_clusters(Plan& plan, Nat l, Nat d) {
  if (needs_squaring(l, d)) {
    const Nat k = log_down(l);
    const Nat thin = 2 * k - 8;
    const Nat p = d / 2 - 1;
    const Nat e = 2 * p - thin - 10;
    gather(plan, l, thin, 0, k - 2, p);
    plan.begin("MergeClusters");
    cut(plan, p, span_of(l, thin, 0));
    turn(plan, p, e, thin, 3);
    cut(plan, e, thin + 10);
    bounded_push(plan, thin + 3, {step::Recruit{}});
  } else {
    plan.begin("GrowInitialClusters");
    plan.add(step::Seed{{1, two_to(d - 1)}});
    plan.begin("BoundedClusterPush");
    plan.repeat(d, {step::Recruit{}});
  }
}

void cluster3(Plan& plan, Nat l, Nat d) {
  const Nat s = two_to(final_size(l, d));
  bounded_clusters(plan, l, d);
  plan.add(step::Dissolve{s});
  plan.add(step::Resize{s});
  last_pulls(plan, l, 7);
  plan.begin("ClusterResize");
  plan.add(step::Resize{s});
}

void push_pull(Plan& plan, Nat turns) {
  share(plan);
  plan.begin("ClusterPUSH");
  plan.repeat(turns, {step::PushRumor{}, step::Share{step::Share::Senders::kNewlyInformed}});
  plan.begin("ClusterPULL");
  plan.add(step::PullRumor{});
  plan.add(step::Share{});
}

void cluster_push_pull(Plan& plan, Nat l, Nat d) {
  cluster3(plan, l, d);
  push_pull(plan, (l - 4) / (final_size(l, d) - 2));
}

void check_range(const Theorem& theorem, Nat n, Nat delta) {
  using std::to_string;
  const std::string proof = "the proof for " + std::string(name_of(theorem.algorithm));
  if (log_down(n) < theorem.least_log_n) {
    throw InputError(proof + " holds from n = 2^" + to_string(theorem.least_log_n) + " = " +
                     to_string(two_to(theorem.least_log_n)) + ", and a plan for " + to_string(n) +
                     " nodes is too small for the proof; use the profile practical");
  }
  const auto [least, most] = theorem.deltas(n);
  if (takes_delta(theorem.algorithm) && (delta < least || delta > most)) {
    throw InputError(proof + " needs a delta from " + to_string(least) + " to " + to_string(most) +
                     " at n = " + to_string(n) + "; use one of those, or the profile practical");
  }
}

}  // namespace
}  // namespace proved

DeltaRange Theorem::deltas(std::uint64_t n) const {
  const std::uint64_t l = log_down(n);
  if (l < least_log_n) return {1, 0};
  const std::uint64_t k = log_down(l);
  return {proved::two_to(3 * k + more_delta - 1), proved::two_to(l + 3 - 3 * k) - 1};
}

ClusterSize proved_cluster_size(std::uint64_t n, std::uint64_t delta) {
  return proved::two_to(proved::final_size(log_down(n), log_down(delta)));
}

void plan_proved(Plan& plan, Algorithm algorithm) {
  const Theorem* theorem = theorem_on(algorithm, plan.tolerate);
  if (theorem == nullptr)
    throw InputError("nothing is proved of " + std::string(name_of(algorithm)));
  proved::check_range(*theorem, plan.n.floor(), plan.delta.floor());
  const std::uint64_t l = log_down(plan.n.floor());
  const std::uint64_t d = log_down(plan.delta.floor());
  if (theorem->plan == "cluster1") proved::cluster1(plan, l);
  if (theorem->plan == "cluster2") proved::cluster2(plan, l);
  if (theorem->plan == "tolerant_cluster2") proved::tolerant_cluster2(plan, l);
  if (theorem->plan == "cluster3") proved::cluster3(plan, l, d);
  if (theorem->plan == "cluster_push_pull") proved::cluster_push_pull(plan, l, d);
}

}  // namespace gossip
