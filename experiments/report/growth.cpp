#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/report/growth.hpp>

namespace gossip::experiments {
namespace {

using Point = Curve::value_type;

bool climbs(const Point& from, const Point& to, const GrowthClaim& claim) {
  const double run =
      claim.worse(static_cast<double>(to.first)) - claim.worse(static_cast<double>(from.first));
  return (to.second - from.second) / run >= claim.slowest_rival;
}

bool climbs_throughout(const Curve& curve, const GrowthClaim& claim) {
  const Point& middle = *std::next(curve.begin(), static_cast<std::ptrdiff_t>(curve.size() / 2));
  return climbs(*curve.begin(), middle, claim) && climbs(middle, *curve.rbegin(), claim);
}

}  // namespace

Curve judged_part(Curve curve) {
  curve.erase(curve.begin(), curve.lower_bound(kLeastJudgedSize));
  return curve;
}

std::string course_of(const Curve& curve, const std::string& figure) {
  const Point& first = *curve.begin();
  const Point& last = *curve.rbegin();
  const Point& least = *std::min_element(
      curve.begin(), curve.end(),
      [](const Point& one, const Point& other) { return one.second < other.second; });
  constexpr double kNotableDip = 1;
  const bool dips = least.second + kNotableDip < std::min(first.second, last.second);
  return fmt::format(
      "{} went from {:.1f} to {:.1f} between {} and {}{}.", figure, first.second, last.second,
      spell_nodes(first.first), spell_nodes(last.first),
      dips ? fmt::format(", by way of {:.1f} at {}", least.second, spell_nodes(least.first)) : "");
}

GrowthClaim log_log_rounds() {
  return {"Rounds", "log log n", log_log, "log n", [](double n) { return std::log2(n); }, 0.2, 0.5};
}

GrowthClaim constant_cost(const std::string& figure) {
  return {figure, "a constant", [](double /*n*/) { return 0.0; }, "log log n", log_log, 0.5, 0.25};
}

Interval factor_of_worse(const Curve& curve, const GrowthClaim& claim) {
  std::vector<double> claimed;
  std::vector<double> worse;
  std::vector<double> values;
  for (const auto& [x, value] : curve) {
    claimed.push_back(claim.claimed(static_cast<double>(x)));
    worse.push_back(claim.worse(static_cast<double>(x)));
    values.push_back(value);
  }
  // What the claimed order cannot explain of the one is set against the same of the other.
  return slopes_within_scatter(residuals(claimed, worse), residuals(claimed, values),
                               claim.least_scatter);
}

Evidence judge_growth(const Curve& whole, const GrowthClaim& claim) {
  const Curve curve = judged_part(whole);
  if (curve.empty()) return {};
  if (curve.size() < kLeastSizes) return too_few_sizes();
  const std::string course = course_of(curve, claim.figure);
  const auto [low, high] = factor_of_worse(curve, claim);
  if (low > -claim.slowest_rival && high < claim.slowest_rival) {
    return {Answer::kYes, fmt::format("{} That fits {}, and rules out a slow {}.", course,
                                      claim.claimed_name, claim.worse_name)};
  }
  if (low > 0 && climbs_throughout(curve, claim))
    return {Answer::kNo, fmt::format("{} At these sizes, that grows faster than {}.", course,
                                     claim.claimed_name)};
  return {Answer::kCannotTell, fmt::format("{} These sizes cannot tell {} from a slow {}.", course,
                                           claim.claimed_name, claim.worse_name)};
}

std::string rule_of_growth() {
  return fmt::format(
      "Growth is judged by differences, so an added constant changes nothing. The means from n = "
      "{} on are fitted by a constant, the claimed order and the next worse one, and each mean may "
      "be off by as much as the one farthest from that fit (at least {} rounds, or {} messages a "
      "node). A yes must then rule out {} rounds for each doubling of n, which is how sprint "
      "grows, "
      "or {} messages a node for each doubling of log n, which is half of how push-pull does. A NO "
      "must rule out that the worse order is absent, and needs a curve that climbs throughout.",
      kLeastJudgedSize, log_log_rounds().least_scatter, constant_cost("").least_scatter,
      log_log_rounds().slowest_rival, constant_cost("").slowest_rival);
}

}  // namespace gossip::experiments
