#include <fmt/format.h>

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>
#include <boost/math/statistics/linear_regression.hpp>
#include <boost/math/statistics/univariate_statistics.hpp>
#include <cmath>
#include <gossipref/experiments/report/statistics.hpp>

namespace gossip::experiments {
namespace {

std::string percent(double share) {
  return share >= 0.1 ? fmt::format("{:.0f}%", 100 * share) : fmt::format("{:.2g}%", 100 * share);
}

}  // namespace

MissRate& MissRate::operator+=(const MissRate& more) {
  misses += more.misses;
  runs += more.runs;
  return *this;
}

Interval MissRate::interval() const {
  if (runs == 0) return {};
  using Binomial = boost::math::binomial_distribution<double>;
  constexpr double kEachTail = 0.025;
  const auto trials = static_cast<double>(runs);
  const auto events = static_cast<double>(misses);
  constexpr auto kMethod = Binomial::clopper_pearson_exact_interval;
  return {Binomial::find_lower_bound_on_p(trials, events, kEachTail, kMethod),
          Binomial::find_upper_bound_on_p(trials, events, kEachTail, kMethod)};
}

bool MissRate::is_surely_above(double most, std::size_t tests) const {
  if (misses == 0 || most >= 1) return false;
  const boost::math::binomial_distribution<double> chance(static_cast<double>(runs), most);
  return cdf(complement(chance, static_cast<double>(misses - 1))) * static_cast<double>(tests) <
         kFalseAlarm;
}

std::string MissRate::text() const {
  const auto [low, high] = interval();
  return fmt::format("{} of {} ({} to {})", misses, runs, percent(low), percent(high));
}

double mean_of(const std::vector<double>& values) { return boost::math::statistics::mean(values); }

double percentile_of(std::vector<double> values, std::size_t hundredths) {
  std::sort(values.begin(), values.end());
  return values.at((values.size() * hundredths + 99) / 100 - 1);
}

double standard_error_of(const std::vector<double>& values) {
  return std::sqrt(boost::math::statistics::sample_variance(values) /
                   static_cast<double>(values.size()));
}

Line fit_line(const std::vector<double>& x, const std::vector<double>& y) {
  const auto [intercept, slope] = boost::math::statistics::simple_ordinary_least_squares(x, y);
  return {intercept, slope};
}

}  // namespace gossip::experiments
