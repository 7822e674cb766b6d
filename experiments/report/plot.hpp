// Plots, drawn by gnuplot.
#pragma once

#include <gossipref/experiments/report/page.hpp>
#include <gossipref/experiments/report/results.hpp>

namespace gossip::experiments {

struct Series {
  enum class Style { kRun, kNotRun };  // Points on a solid line, or a dashed line.
  std::string title{};                 // Empty to leave it out of the key.
  Curve points{};
  std::size_t colour = 0;
  Style style = Style::kRun;
  std::map<std::uint64_t, Interval> bars{};
};

// The x axis is in powers of two.
struct Plot {
  enum class Scale { kLinear, kLogarithmic };  // The logarithmic one also has a place for 0.
  std::string file{};
  std::string title{};
  std::string x_label{};
  std::string y_label{};
  Scale scale = Scale::kLinear;
  std::vector<Series> series{};
};

// An algorithm has the same colour in every plot.
inline std::size_t colour_of(Algorithm algorithm) { return static_cast<std::size_t>(algorithm); }

inline std::size_t colour_of_node_program(std::size_t nth) { return kAlgorithms.size() + nth; }

// Named points, on a logarithmic x axis and y axis.
struct Scatter {
  struct Point {
    std::string name;
    double x;
    double y;
    std::size_t colour;
  };
  std::string file{};
  std::string title{};
  std::string x_label{};
  std::string y_label{};
  std::vector<Point> points{};  // At least one, and all above 0.
};
void add_scatter(Page& page, const Scatter& scatter);

// Adds nothing if no series has a point.
void add_plot(Page& page, const Plot& plot);

}  // namespace gossip::experiments
