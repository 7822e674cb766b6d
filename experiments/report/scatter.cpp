#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/report/looks.hpp>
#include <gossipref/experiments/report/plot.hpp>
#include <gossipref/support/gnuplot.hpp>

namespace gossip::experiments {
namespace {

constexpr PlotSize kScatterSize{820, 520};

struct LogAxis {
  double least;
  double most;

  LogAxis(const Scatter& scatter, double Scatter::Point::*value, double margin)
      : least(scatter.points.front().*value), most(least) {
    for (const Scatter::Point& point : scatter.points) {
      least = std::min(least, point.*value);
      most = std::max(most, point.*value);
    }
    least /= margin;
    most *= margin;
  }

  [[nodiscard]] double share(double value) const {
    return std::log(value / least) / std::log(most / least);
  }

  [[nodiscard]] std::string script(char name) const {
    std::vector<double> ticks;
    for (int power = -3; power < 6; ++power) {
      for (const int digit : {1, 2, 3, 5, 7}) ticks.push_back(digit * std::pow(10.0, power));
    }
    return fmt::format("set logscale {0}\nset {0}range [{1}:{2}]\nset {0}tics ({3:g}) nomirror\n",
                       name, least, most, fmt::join(ticks, ", "));
  }
};

// In shares of the plot's width and height.
struct Box {
  double left, right, bottom, top;

  [[nodiscard]] bool overlaps(const Box& other) const {
    return left < other.right && other.left < right && bottom < other.top && other.bottom < top;
  }
};

// Puts the name beside its point, or else in the nearest line above or below where it covers
// nothing.
std::string label_for(const Scatter::Point& point, double x, double y, std::vector<Box>& taken) {
  constexpr double kGap = 0.012;
  constexpr double kHeight = 0.04;
  constexpr int kMostLinesAway = 24;
  const double width = 0.0105 * static_cast<double>(point.name.size());
  std::vector<std::pair<Box, std::string>> places;
  for (int away = 0; away <= kMostLinesAway; ++away) {
    for (const int lines : {away, -away}) {
      const double middle = y + lines * kHeight;
      const auto add = [&](double left, const char* alignment, int letters) {
        places.emplace_back(
            Box{left, left + width, middle - 0.499 * kHeight, middle + 0.499 * kHeight},
            fmt::format("{} offset {},{:g}", alignment, letters, 0.9 * lines));
      };
      if (lines != 0) add(x - width / 2, "center", 0);
      add(x + kGap, "left", 1);
      add(x - kGap - width, "right", -1);
    }
  }
  auto side = std::find_if(places.begin(), places.end(), [&](const auto& each) {
    const Box& box = each.first;
    return box.left >= 0 && box.right <= 1 && box.bottom >= 0 && box.top <= 1 &&
           std::none_of(taken.begin(), taken.end(),
                        [&](const Box& other) { return box.overlaps(other); });
  });
  if (side == places.end()) side = places.begin() + (x < 0.5 ? 0 : 1);
  taken.push_back(side->first);
  return fmt::format("set label {} at {},{} {} textcolor '{}'\n", gnuplot_string(point.name),
                     point.x, point.y, side->second, look_of(point.colour).colour);
}

}  // namespace

void add_scatter(Page& page, const Scatter& scatter) {
  const LogAxis across(scatter, &Scatter::Point::x, 1.8);
  const LogAxis up(scatter, &Scatter::Point::y, 1.25);
  std::string script = fmt::format(
      "set title {}\nset xlabel {}\nset ylabel {}\nset border 3\nunset key\n"
      "set grid linetype 1 linecolor '#e8e8e8'\n{}{}",
      gnuplot_string(scatter.title), gnuplot_string(scatter.x_label),
      gnuplot_string(scatter.y_label), across.script('x'), up.script('y'));
  std::vector<Box> taken;
  for (const Scatter::Point& point : scatter.points) {
    const double x = across.share(point.x);
    const double y = up.share(point.y);
    taken.push_back({x - 0.008, x + 0.008, y - 0.012, y + 0.012});
  }
  std::vector<std::string> drawings;
  for (const Scatter::Point& point : scatter.points) {
    const Look look = look_of(point.colour);
    script += label_for(point, across.share(point.x), up.share(point.y), taken);
    script += fmt::format("$s{} << EOD\n{} {}\nEOD\n", drawings.size(), point.x, point.y);
    drawings.push_back(
        fmt::format("$s{} with points pointtype {} linewidth 1.6 linecolor '{}' notitle",
                    drawings.size(), look.point_type, look.colour));
  }
  script += fmt::format("plot {}\n", fmt::join(drawings, ", "));
  page.emplace_back(Figure{scatter.file, scatter.title, plot_svg(script, kScatterSize)});
}

}  // namespace gossip::experiments
