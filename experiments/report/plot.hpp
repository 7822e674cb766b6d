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

struct Plot {
  enum class Across { kPowersOfTwo, kCount, kMillionths };  // The last is shown in per cent.
  enum class Scale { kLinear, kLogarithmic };  // The logarithmic one also has a place for 0.
  std::string file{};
  std::string title{};
  std::string x_label{};
  std::string y_label{};
  Scale scale = Scale::kLinear;
  std::vector<Series> series{};
  Across across = Across::kPowersOfTwo;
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

// Percentages in named rows and columns, darker where they are higher.
struct HeatMap {
  std::string file{};
  std::string title{};
  std::vector<std::string> columns{};
  std::vector<std::pair<std::string, std::vector<std::optional<double>>>> rows{};
};
// Adds nothing for a single cell, or for more than can be read.
void add_heat_map(Page& page, const HeatMap& map);

// Adds nothing if no series has a point.
void add_plot(Page& page, const Plot& plot);

}  // namespace gossip::experiments
