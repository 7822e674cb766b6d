// What a curve's differences say about its order of growth. An added constant changes nothing.
#pragma once

#include <gossipref/experiments/report/findings.hpp>

namespace gossip::experiments {

using Order = std::function<double(double x)>;

struct GrowthClaim {
  std::string figure;  // "Rounds"
  std::string claimed_name;
  Order claimed;
  std::string worse_name;
  Order worse;
  double slowest_rival;  // The least factor on `worse` that a yes must rule out.
  double least_scatter;  // How far off a point may be, however smooth the curve looks.
};

// sprint, the slowest-growing protocol here, adds a fifth of a round when n doubles.
GrowthClaim log_log_rounds();
// push-pull, the nearest rival, adds about one message a node when log n doubles.
GrowthClaim constant_cost(const std::string& figure);

// The factors c for which a + b claimed + c worse can be the curve, if each point may be off by as
// much as the one farthest from the best fit. Needs kLeastSizes points.
Interval factor_of_worse(const Curve& curve, const GrowthClaim& claim);

// From kLeastJudgedSize on.
Curve judged_part(Curve curve);
// "Rounds went from 34.0 to 41.0 between 2^10 and 2^26." Needs a point.
std::string course_of(const Curve& curve, const std::string& figure);

// Yes if every such factor is nearer to 0 than the slowest rival's. No if all are above 0, and the
// curve climbs as fast as that rival in both of its halves. Only the judged part counts.
Evidence judge_growth(const Curve& whole, const GrowthClaim& claim);

// The rule above, for the reader.
std::string rule_of_growth();

}  // namespace gossip::experiments
