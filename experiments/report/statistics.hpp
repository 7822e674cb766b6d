#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace gossip::experiments {

// The chance that a verdict on misses says NO to a claim that is true.
inline constexpr double kFalseAlarm = 1e-3;

struct Interval {
  double low = 0;
  double high = 1;
};

struct MissRate {
  std::uint64_t misses = 0;
  std::uint64_t runs = 0;

  MissRate& operator+=(const MissRate& more);
  // Clopper-Pearson, two-sided, at 95%. All of [0, 1] without runs.
  [[nodiscard]] Interval interval() const;
  // Whether a true rate of `most` would give so many misses less often than kFalseAlarm / `tests`.
  [[nodiscard]] bool is_surely_above(double most, std::size_t tests) const;
  // "3 of 200 (0.31% to 4.3%)"
  [[nodiscard]] std::string text() const;
};

// These need at least one value.
double mean_of(const std::vector<double>& values);
// By the nearest rank: the least value that is at or above that many hundredths of them.
double percentile_of(std::vector<double> values, std::size_t hundredths);
// Of the mean. Needs two values.
double standard_error_of(const std::vector<double>& values);

struct Line {
  double intercept = 0;
  double slope = 0;
};
// Least squares. Needs two different values of x.
Line fit_line(const std::vector<double>& x, const std::vector<double>& y);

}  // namespace gossip::experiments
