#include <gossipref/reference/baselines/baselines.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/reference/plan_builder.hpp>

namespace gossip {
namespace {

void check_delta(const PlanRequest& request, std::uint64_t n) {
  using std::to_string;
  const std::string name(name_of(request.algorithm));
  if (!takes_delta(request.algorithm)) {
    if (request.delta) throw InputError(name + " does not bound fan-in; leave delta out");
    return;
  }
  if (n == 1 || request.profile == Profile::kProved) return;  // Its range is the theorem's.
  const auto [least, most] = supported_deltas(n, request.tolerate);
  if (request.delta && *request.delta >= least && *request.delta <= most) return;
  const std::string cause = request.delta
                                ? "delta " + to_string(*request.delta) + " is out of range"
                                : name + " needs a delta";
  if (least > most) {
    throw InputError(cause + ": it must be at least " + to_string(least) + " and at most n^0.9 = " +
                     to_string(most) + ", so n = " + to_string(n) + " has none; use a larger n");
  }
  throw InputError(cause + "; for n = " + to_string(n) + " use " + to_string(least) + " to " +
                   to_string(most));
}

}  // namespace

// At least: a cluster must reach three live nodes with one push. At most: n^0.9, section 7.
DeltaRange supported_deltas(std::uint64_t n, Fraction tolerate) {
  const Wide live = tolerate.denominator - tolerate.numerator;
  const auto members =
      static_cast<std::uint64_t>((Wide{3} * tolerate.denominator + live - 1) / live);
  std::uint64_t most = 0;
  for (std::uint64_t bit = kMaxPlannedNodes; bit > 0; bit /= 2) {
    if (10 * log2(most + bit) <= 9 * log2(n)) most += bit;
  }
  return {members * kDeltaPerMember, most};
}

Scenario plan(const PlanRequest& request) {
  const std::uint64_t believed = request.assumed_n.value_or(request.n);
  for (const std::uint64_t n : {request.n, believed}) {
    if (n >= 1 && n <= kMaxPlannedNodes) continue;
    throw InputError("there is no plan for n = " + std::to_string(n) + "; use 1 to 2^62 nodes");
  }
  // Nearer to 1, the formulas would leave the range of Fixed before the limit on steps stops them.
  if (request.tolerate.numerator >= request.tolerate.denominator ||
      Fixed(request.tolerate) > Fixed(Fraction{99'999, 100'000})) {
    throw InputError("no plan tolerates that many failures; tolerate a share from 0 to 0.99999");
  }
  check_delta(request, believed);

  Scenario scenario{.n = request.n, .algorithm = std::string(name_of(request.algorithm))};
  scenario.delta = request.delta;
  // A lone node has nobody to cluster with.
  const bool only_clusters = request.algorithm == Algorithm::kCluster3 && request.n > 1;
  scenario.goal = only_clusters ? Goal::kClustered : Goal::kInformed;
  const bool needs_proof = request.profile == Profile::kProved && is_in_paper(request.algorithm);
  if (believed == 1 && !needs_proof) return scenario;

  Plan plan(request);
  constexpr std::array kPlanners{plan_practical, plan_as_in_paper, plan_proved};
  const auto in_profile = kPlanners.at(static_cast<std::size_t>(request.profile));
  (is_in_paper(request.algorithm) ? in_profile : baseline::add_steps)(plan, request.algorithm);
  scenario.steps = plan.steps();
  return scenario;
}

}  // namespace gossip
