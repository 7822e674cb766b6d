#include <fmt/format.h>

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>
#include <boost/math/statistics/linear_regression.hpp>
#include <boost/math/statistics/univariate_statistics.hpp>
#include <cmath>
#include <functional>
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

std::vector<double> residuals(const std::vector<double>& x, const std::vector<double>& y) {
  const bool varies = std::adjacent_find(x.begin(), x.end(), std::not_equal_to()) != x.end();
  const Line line = varies ? fit_line(x, y) : Line{mean_of(y), 0};
  std::vector<double> left;
  left.reserve(x.size());
  for (std::size_t at = 0; at < x.size(); ++at)
    left.push_back(y[at] - line.intercept - line.slope * x[at]);
  return left;
}

double margin_of_slope(const std::vector<double>& x, const std::vector<double>& margins) {
  const double centre = mean_of(x);
  double squares = 0;
  double weighted = 0;
  for (std::size_t at = 0; at < x.size(); ++at) {
    const double square = (x[at] - centre) * (x[at] - centre);
    squares += square;
    weighted += square * margins[at] * margins[at];
  }
  return std::sqrt(weighted) / squares;
}

Interval slopes_within_scatter(const std::vector<double>& x, const std::vector<double>& y,
                               double least_scatter) {
  double scatter = least_scatter;
  for (const double left : residuals(x, y)) scatter = std::max(scatter, std::abs(left));
  const double centre = mean_of(x);
  double distances = 0;
  double squares = 0;
  for (const double each : x) {
    distances += std::abs(each - centre);
    squares += (each - centre) * (each - centre);
  }
  const double slope = fit_line(x, y).slope;
  return {slope - scatter * distances / squares, slope + scatter * distances / squares};
}

}  // namespace gossip::experiments
