#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <gossipref/experiments/report/plot.hpp>
#include <gossipref/support/gnuplot.hpp>

namespace gossip::experiments {
namespace {

// From white to a dark red. The root makes a few in a hundred show.
std::string cell_script(std::size_t column, std::size_t row, double percent) {
  const double depth = std::sqrt(percent / 100);
  const auto channel = [&](int darkest) { return std::lround(255 - depth * (255 - darkest)); };
  return fmt::format(
      "set object rect center {0},{1} size 1,1 fillcolor rgb '#{2:02x}{3:02x}{4:02x}' fillstyle "
      "solid border rgb '#cccccc'\nset label '{5:.3g}' at {0},{1} center front textcolor '{6}'\n",
      column, row, channel(150), channel(25), channel(25), percent,
      depth > 0.65 ? "white" : "black");
}

}  // namespace

void add_heat_map(Page& page, const HeatMap& map) {
  constexpr std::size_t kMostRows = 24;
  constexpr std::size_t kMostColumns = 12;
  const std::size_t rows = map.rows.size();
  const std::size_t columns = map.columns.size();
  if (rows * columns < 2 || rows > kMostRows || columns > kMostColumns) return;
  std::string script = fmt::format(
      "set title {}\nunset key\nunset border\nset xrange [-0.5:{}.5]\nset yrange [{}.5:-0.5]\n",
      gnuplot_string(map.title), columns - 1, rows - 1);
  std::vector<std::string> across;
  across.reserve(columns);
  for (const std::string& name : map.columns)
    across.push_back(fmt::format("{} {}", gnuplot_string(name), across.size()));
  std::vector<std::string> down;
  for (const auto& [name, cells] : map.rows) {
    for (std::size_t column = 0; column < columns; ++column) {
      if (cells[column]) script += cell_script(column, down.size(), *cells[column]);
    }
    // A name of a tick is also its format.
    std::string literal;
    for (const char letter : name) literal.append(letter == '%' ? 2 : 1, letter);
    down.push_back(fmt::format("{} {}", gnuplot_string(literal), down.size()));
  }
  script +=
      fmt::format("set xtics ({}) scale 0 rotate by 25 right\nset ytics ({}) scale 0\nplot NaN\n",
                  fmt::join(across, ", "), fmt::join(down, ", "));
  page.emplace_back(Figure{map.file, map.title, plot_svg(script, {820, 520})});
}

}  // namespace gossip::experiments
