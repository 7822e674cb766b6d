#include <algorithm>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/reference/plan_builder.hpp>
#include <numeric>

namespace gossip {
namespace {

Fraction lowest_terms(std::uint64_t numerator, std::uint64_t denominator) {
  const std::uint64_t common = std::gcd(numerator, denominator);
  return {numerator / common, denominator / common};
}

}  // namespace

Plan::Plan(const PlanRequest& request)
    : n(request.assumed_n.value_or(request.n)),
      log_n(log2(n)),
      live(1 - Fixed(request.tolerate)),
      delta(request.delta.value_or(0)),
      max_pulls(request.max_pulls.value_or(kMaxSteps + 1)),
      tolerate(request.tolerate) {}

void Plan::add(const Step& step) {
  if (steps_.size() == kMaxSteps) {
    throw InputError("the plan would pass the limit of " + std::to_string(kMaxSteps) +
                     " steps; tolerate a smaller share of failures");
  }
  steps_.push_back({step, procedure_});
}

void Plan::repeat(std::uint64_t times, std::initializer_list<Step> steps) {
  for (std::uint64_t time = 0; time < times; ++time) {
    for (const Step& step : steps) add(step);
  }
}

void Plan::activate_and_absorb(Fixed size, Fixed share, step::Absorb::Choice choice) {
  add(step::Resize{whole_size(size)});
  add(step::Activate{probability(share)});
  repeat(2, {step::Absorb{choice}});
}

ClusterSize whole_size(Fixed size) { return std::max<ClusterSize>(1, size.floor()); }

Fraction probability(Fixed share) {
  constexpr std::uint64_t kNumerator = 64;
  return lowest_terms(kNumerator, std::max(kNumerator, (kNumerator / share).floor()));
}

Fraction growth_factor(Fixed factor) {
  constexpr std::uint64_t kDenominator = 1000;
  return lowest_terms((factor * kDenominator + Fixed(Fraction{1, 2})).floor(), kDenominator);
}

}  // namespace gossip
