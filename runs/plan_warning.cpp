#include <algorithm>
#include <cmath>
#include <gossipref/runs/guarantee.hpp>
#include <gossipref/runs/plan_warning.hpp>

namespace gossip {
namespace {

using Cause = std::optional<std::string>;

// What a plan expects.
struct Outlook {
  double log_n;
  double live;  // A share.
  double survivors;
};

constexpr const char* kClustersTooSmall =
    "with so few survivors its clusters stay too small to find each other";

// The clusters that MergeAllClusters starts from are hit by about this many pushes each.
Cause cluster1_warning(const Outlook& outlook) {
  const double hits = std::min(outlook.log_n, outlook.survivors / 96) * outlook.live;
  if (outlook.live < 0.3 && hits < 0.5) return kClustersTooSmall;
  return std::nullopt;
}

// Here the hits grow as this: the first clusters have log^3 n nodes, and hold 1 in log n.
double cluster2_hits(const Outlook& outlook) {
  return outlook.log_n * outlook.log_n * outlook.live;
}

Cause cluster2_warning(const Outlook& outlook) {
  if (outlook.live < 0.75 && cluster2_hits(outlook) < 55) return kClustersTooSmall;
  if (outlook.live < 0.25 && outlook.log_n > 24)
    return "with over three quarters failed, the dissolve after squaring may leave too few nodes";
  return std::nullopt;
}

Cause cluster3_warning(const Outlook& outlook, double delta) {
  if (outlook.live < 0.5) return "with over half the nodes failed, fan-in can pass delta";
  if (cluster2_hits(outlook) < 90)
    return "with so few survivors its clusters are too uneven to keep fan-in within delta";
  if (outlook.survivors < 12 * delta)
    return "delta is over a twelfth of the survivors, so too few clusters may form";
  if (outlook.live < 0.75 && delta * outlook.live < 40)
    return "delta is too near its least for so many failures";
  return std::nullopt;
}

bool has_pulls_cut(PlanRequest request) {
  if (!request.max_pulls) return false;
  const std::size_t steps = plan(request).steps.size();
  ++*request.max_pulls;
  return plan(request).steps.size() > steps;
}

// The user asked for something other than the plan that fits the network.
Cause request_warning(const PlanRequest& request, std::uint64_t failed) {
  const std::uint64_t believed = request.assumed_n.value_or(request.n);
  const std::uint64_t tolerated = request.tolerate.of(request.n);
  const bool clusters = is_in_paper(request.algorithm);
  if (clusters && request.profile == Profile::kProved && failed > 0 &&
      theorem_on(request.algorithm, request.tolerate)->tolerate.numerator == 0)
    return "the proved profile tolerates no failed node, but up to 1/8 in cluster2 with --tolerate";
  if (failed > tolerated) return "more nodes fail than it tolerates";
  if (takes_delta(request.algorithm) && tolerated > failed + request.n / 20)
    return "fewer nodes fail than it expects, so its clusters can outgrow delta";
  if (believed < request.n || (clusters && believed > request.n)) return "it is made for another n";
  if (clusters && request.profile == Profile::kPaper)
    return "the constants of the paper profile are not sized for that";
  if (has_pulls_cut(request)) return "its pulls are cut short";
  return std::nullopt;
}

Cause range_warning(const PlanRequest& request) {
  const auto n = static_cast<double>(request.n);
  const auto [top, bottom] = request.tolerate;
  const double live = static_cast<double>(bottom - top) / static_cast<double>(bottom);
  const Outlook outlook{std::log2(n), live, n * live};
  if (request.algorithm == Algorithm::kCluster1) return cluster1_warning(outlook);
  if (request.algorithm == Algorithm::kCluster2) return cluster2_warning(outlook);
  if (request.delta) return cluster3_warning(outlook, static_cast<double>(*request.delta));
  return std::nullopt;
}

}  // namespace

std::optional<std::string> plan_warning(const Setting& setting) {
  if (setting.n == 1 || !setting.protocol.has_plan()) return std::nullopt;
  const bool loses_nothing = setting.faults == SeededFaults{SeededFault{}};
  if (setting.faults.any() && (!loses_nothing || setting.protocol == Algorithm::kCluster3)) {
    return setting.protocol == Algorithm::kCluster3
               ? "tells nobody the rumor, which is the goal under faults; try cluster-push-pull"
               : "is made for a network without loss or crashes, and may miss often";
  }
  const Guarantee proved =
      theorem_on(setting) != nullptr ? guarantee_for(request_for(setting).scenario) : Guarantee{};
  if (proved.theorem != nullptr && proved.left_out == 0) return std::nullopt;
  const PlanRequest request = plan_request_for(setting);
  Cause cause =
      proved.theorem != nullptr
          ? "its theorem lets it leave out " + std::to_string(proved.left_out) + " of the survivors"
          : request_warning(request, setting.fail.of(setting.n));
  if (!cause) cause = range_warning(request);
  if (!cause) return std::nullopt;
  return "may miss in more than 1 of 10,000 runs: " + *cause;
}

}  // namespace gossip
