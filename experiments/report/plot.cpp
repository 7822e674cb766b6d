#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/report/looks.hpp>
#include <gossipref/experiments/report/plot.hpp>
#include <gossipref/support/gnuplot.hpp>

namespace gossip::experiments {
namespace {

constexpr double kPlaceOfZero = 0.1;

double place_across(Plot::Across across, std::uint64_t x) {
  if (across == Plot::Across::kPowersOfTwo) return std::log2(static_cast<double>(std::max(x, {1})));
  return static_cast<double>(x) / (across == Plot::Across::kCount ? 1 : 10'000);
}

std::string x_axis(Plot::Across across, const std::vector<Series>& drawn) {
  double least = 64;
  double most = 0;
  for (const Series& series : drawn) {
    least = std::min(least, place_across(across, series.points.begin()->first));
    most = std::max(most, place_across(across, series.points.rbegin()->first));
  }
  if (across != Plot::Across::kPowersOfTwo) {
    const bool is_count = across == Plot::Across::kCount;
    return fmt::format("set xrange [0:{}]\nset xtics {} nomirror format '{}'\n",
                       most > 0 ? 1.03 * most : 1, is_count && most < 8 ? "1" : "autofreq",
                       is_count ? "%g" : "%g%%");
  }
  const double step = std::exp2(std::ceil(std::log2(std::max(1.0, (most - least) / 10))));
  return fmt::format("set xrange [{}:{}]\nset xtics {} nomirror format '2^%.0f'\n",
                     std::floor(least) - 0.5, std::ceil(most) + 0.5, step);
}

std::string y_axis(Plot::Scale scale, const std::vector<Series>& drawn) {
  double most = 1;
  for (const Series& series : drawn) {
    for (const auto& [x, y] : series.points) most = std::max(most, y);
    for (const auto& [x, bar] : series.bars) most = std::max(most, bar.high);
  }
  if (scale == Plot::Scale::kLinear)
    return fmt::format("set yrange [0:{}]\nset ytics nomirror\n", most * 1.05);
  return fmt::format(
      "set logscale y\nset yrange [{}:{}]\nset ytics 10 nomirror format '%.0f'\nunset mytics\n"
      "set ytics add ('0' {})\n",
      kPlaceOfZero / 2, most * 2, kPlaceOfZero);
}

std::string data_block(std::size_t number, const Series& series, const Plot& plot) {
  std::string block = fmt::format("$s{} << EOD\n", number);
  for (const auto& [x, y] : series.points) {
    const Interval bar = series.bars.contains(x) ? series.bars.at(x) : Interval{y, y};
    block += fmt::format("{} {} {} {}\n", place_across(plot.across, x),
                         plot.scale == Plot::Scale::kLinear ? y : std::max(y, kPlaceOfZero),
                         bar.low, bar.high);
  }
  return block + "EOD\n";
}

std::string drawing(std::size_t number, const Series& series) {
  const Look look = look_of(series.colour);
  const std::string style =
      series.style == Series::Style::kNotRun
          ? "1:2 with lines dashtype (5,5)"
          : fmt::format("{} pointtype {} pointsize 0.7",
                        series.bars.empty() ? "1:2 with linespoints" : "1:2:3:4 with yerrorlines",
                        look.point_type);
  return fmt::format("$s{} using {} linewidth 1.6 linecolor '{}' title {}", number, style,
                     look.colour, gnuplot_string(series.title));
}

}  // namespace

void add_plot(Page& page, const Plot& plot) {
  std::vector<Series> drawn = plot.series;
  std::erase_if(drawn, [](const Series& series) { return series.points.empty(); });
  if (drawn.empty()) return;
  std::string script = fmt::format(
      "set title {}\nset xlabel {} offset 0,0.5\nset ylabel {}\nset border 3\n"
      "set grid linetype 1 linecolor '#e8e8e8'\nset key below Left reverse maxcols 4 height "
      "1\n{}{}",
      gnuplot_string(plot.title), gnuplot_string(plot.x_label), gnuplot_string(plot.y_label),
      x_axis(plot.across, drawn), y_axis(plot.scale, drawn));
  std::vector<std::string> drawings;
  for (const Series& series : drawn) {
    script += data_block(drawings.size(), series, plot);
    drawings.push_back(drawing(drawings.size(), series));
  }
  script += fmt::format("plot {}\n", fmt::join(drawings, ", "));
  page.emplace_back(Figure{plot.file, plot.title, plot_svg(script, {820, 520})});
}

}  // namespace gossip::experiments
