#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <gossipref/experiments/report/plot.hpp>
#include <gossipref/support/gnuplot.hpp>
#include <gossipref/support/text/letters.hpp>
#include <set>

namespace gossip::experiments {
namespace {

// In pixels. A screen of 390 shows this width at nine tenths, and so its text at over 11.
constexpr int kPlotWidth = 400;
constexpr int kLineHeight = 18;
constexpr int kTitleHeight = 32;
constexpr int kAreaHeight = 240;
constexpr int kAxisHeight = 64;
constexpr std::size_t kLettersInLine = 42;

// Each stands out from white and from the dark ground alike.
constexpr std::array<std::string_view, 14> kColours{
    "#1f78d1", "#e0600b", "#0f9960", "#c44fc4", "#a8880a", "#e0334f", "#129aae",
    "#8267e8", "#a9683a", "#6d961c", "#d6679b", "#5f7f96", "#2f7d32", "#9a6f8c"};
// Gnuplot's hollow marks, so that none hides another, and no series is told by colour alone.
constexpr std::array kMarks{6, 4, 8, 12, 10, 2, 14, 1, 3};
constexpr std::string_view kPlotStyle = R"(<style>defs * { stroke-width: 0.33 }
@media (prefers-color-scheme: dark) {
rect[fill="#ffffff"] { fill: #16181c } g[fill="black"] { fill: #e4e4e4 }
path[stroke="black"] { stroke: #999 } path.gridline { stroke: #33363c } }</style>
)";

struct Look {
  std::string_view colour = "#858585";
  int mark = 0;
  // Gnuplot overlooks a new kind of dash unless the width or the colour changes too.
  std::string line = "linewidth 1.8 dashtype (2,3)";
};

// Broken at a space where there is one.
std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    std::string_view line = whole_characters(text, kLettersInLine);
    const std::size_t space = line.rfind(' ');
    if (line.size() < text.size() && space != std::string_view::npos && space > kLettersInLine / 2)
      line = line.substr(0, space + 1);
    lines.push_back(line.empty() ? text.substr(0, kLettersInLine) : line);
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

std::vector<double> values_in(const Plot& plot, bool is_x) {
  std::vector<double> values;
  for (const Series& series : plot.series) {
    for (const auto& [x, y] : series.points) values.push_back(is_x ? x : y);
  }
  return values;
}

struct Axis {
  Scale scale;
  double first = 0;
  double last = 1;

  Axis(Scale kind, const std::vector<double>& values) : scale(kind) {
    if (values.empty()) return;
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    last = scale == Scale::kLinear ? 1.05 * std::max(*most, 1.0) : place_of(*most) + 0.6;
    first = scale == Scale::kLinear ? -0.04 * last : place_of(*least) - 0.6;
  }

  [[nodiscard]] double place_of(double value) const {
    return scale == Scale::kLinear ? value : std::log2(value);
  }

  // With six ticks at most, which are 1, 2, 5, 10 and so on apart.
  [[nodiscard]] std::string script(char name) const {
    double step = scale == Scale::kLinear ? 0.1 : 1;
    for (int turn = 0; 6 * step < last - first; ++turn) step *= turn % 3 == 1 ? 2.5 : 2;
    return fmt::format("set {0}range [{1}:{2}]\nset {0}tics nomirror scale 0.5 {3} format '{4}'\n",
                       name, first, last, step, scale == Scale::kLinear ? "%g" : "2^%.0f");
  }
};

std::string key_text(const Series& series) {
  return series.points.empty() ? series.title + "; no point to draw" : series.title;
}

class PlotScript {
 public:
  PlotScript(const Plot& plot, const std::vector<Protocol>& protocols)
      : plot_(plot),
        protocols_(protocols),
        across_(plot.across.scale, values_in(plot, true)),
        up_(plot.up, values_in(plot, false)) {
    for (const std::string& name : plot.row_names)
      row_height_ =
          std::max(row_height_, kLineHeight * static_cast<int>(lines_of(name).size() + 2));
    const int area =
        is_on_its_side() ? row_height_ * static_cast<int>(plot.row_names.size()) : kAreaHeight;
    area_bottom_ = kTitleHeight + area;
    height_ = area_bottom_ + kAxisHeight;
    for (const Series& series : plot.series)
      height_ += kLineHeight * static_cast<int>(lines_of(key_text(series)).size());
  }

  [[nodiscard]] std::string svg() const {
    std::string script = frame();
    std::vector<std::string> drawings{"NaN"};
    int key_top = area_bottom_ + kAxisHeight;
    for (const Series& series : plot_.series) {
      const Look look = look_of(series);
      script += key_entry(series, look, key_top);
      key_top += kLineHeight * static_cast<int>(lines_of(key_text(series)).size());
      if (series.points.empty()) continue;
      const std::string data = fmt::format("$data{}", drawings.size());
      script += fmt::format("{} << EOD\n{}EOD\n", data, rows_of(series));
      if (series.style != Series::Style::kMarks)
        drawings.push_back(
            fmt::format("{} with lines {} linecolor '{}'", data, look.line, look.colour));
      if (series.style == Series::Style::kNotRun) continue;
      constexpr std::size_t kMostMarks = 16;
      drawings.push_back(fmt::format(
          "{} every {} using 1:2:3 with points pointtype {} pointsize variable linecolor '{}'",
          data, is_on_its_side() ? 1 : 1 + series.points.size() / kMostMarks, look.mark,
          look.colour));
    }
    std::string svg = plot_svg(fmt::format("{}plot {}\n", script, fmt::join(drawings, ", ")),
                               {kPlotWidth, height_});
    return svg.insert(svg.rfind("</svg>"), kPlotStyle);
  }

 private:
  [[nodiscard]] bool is_on_its_side() const { return !plot_.row_names.empty(); }
  // As a share of the height, from the bottom.
  [[nodiscard]] double level(double from_top) const { return 1 - from_top / height_; }

  [[nodiscard]] std::string text_at(std::string_view text, double left, int top) const {
    std::string script;
    for (const std::string_view line : lines_of(text)) {
      script += fmt::format("set label {} at screen {},{} front\n", gnuplot_string(line),
                            left / kPlotWidth, level(top));
      top += kLineHeight;
    }
    return script;
  }

  [[nodiscard]] std::string frame() const {
    std::string script = fmt::format(
        "unset key\nset border 3\nset grid linetype 1 linecolor '#e8e8e8'\n"
        "set lmargin at screen {}\nset rmargin at screen 0.95\nset tmargin at screen {}\n"
        "set bmargin at screen {}\nset xlabel {} offset 0,0.5\n{}",
        is_on_its_side() ? 0.02 : 0.15, level(kTitleHeight), level(area_bottom_),
        gnuplot_string(plot_.across.label), text_at(plot_.title, 4, kTitleHeight / 2));
    if (!is_on_its_side()) return script + across_.script('x') + up_.script('y');
    int top = kTitleHeight + kLineHeight / 2;
    for (const std::string& name : plot_.row_names)
      script += text_at(name, 16, std::exchange(top, top + row_height_));
    return fmt::format("{}{}unset ytics\nset yrange [{}:{}]\n", script, up_.script('x'),
                       static_cast<double>(plot_.row_names.size() - 1) + 0.35, -0.65);
  }

  [[nodiscard]] bool passes_through(const Series& series, double x, double y) const {
    const auto point = series.points.find(x);
    return series.style != Series::Style::kNotRun && point != series.points.end() &&
           std::abs(up_.place_of(point->second) - up_.place_of(y)) < 0.012 * (up_.last - up_.first);
  }

  // Lines that share a stretch take turns along it: each leaves gaps for those drawn before it.
  [[nodiscard]] std::string line_of(const Series& series) const {
    int under = 0;
    int over = 0;
    for (const Series& other : plot_.series) {
      const auto are_shared = [&](const auto& point, const auto& next) {
        return passes_through(other, point.first, point.second) &&
               passes_through(other, next.first, next.second);
      };
      const Points& points = series.points;
      if (std::adjacent_find(points.begin(), points.end(), are_shared) != points.end())
        ++(&other < &series ? under : over);
    }
    if (under == 0) return "linewidth 2";
    const int dash = std::max(3, 16 / (under + over));
    return fmt::format("linewidth 2 dashtype ({},{})", dash * over, dash * under);
  }

  // The curves of one protocol have one colour, and marks of their own.
  [[nodiscard]] Look look_of(const Series& series) const {
    Look look;
    if (!series.protocol) return look;
    const auto place = static_cast<std::size_t>(
        std::find(protocols_.begin(), protocols_.end(), *series.protocol) - protocols_.begin());
    const auto earlier = static_cast<std::size_t>(
        std::count_if(plot_.series.data(), &series,
                      [&](const Series& other) { return other.protocol == series.protocol; }));
    look.colour = kColours.at(place % kColours.size());
    look.mark = kMarks.at((place + earlier) % kMarks.size());
    if (series.style != Series::Style::kNotRun) look.line = line_of(series);
    return look;
  }

  // A mark is larger by the number of those under it.
  [[nodiscard]] std::string rows_of(const Series& series) const {
    std::string rows;
    for (const auto& point : series.points) {
      const auto under = std::count_if(plot_.series.data(), &series, [&](const Series& other) {
        return passes_through(other, point.first, point.second);
      });
      std::pair place(across_.place_of(point.first), up_.place_of(point.second));
      if (is_on_its_side()) std::swap(place.first, place.second);
      rows += fmt::format("{} {} {}\n", place.first, place.second,
                          (plot_.series.front().style == Series::Style::kMarks ? 1 : 0.7) +
                              0.3 * static_cast<double>(under % 6));
    }
    return rows;
  }

  // Gnuplot's own key can neither break a long title nor make room for many.
  [[nodiscard]] std::string key_entry(const Series& series, const Look& look, int top) const {
    if (series.title.empty()) return "";
    std::string script = text_at(key_text(series), 44, top);
    if (series.style != Series::Style::kMarks) {
      script += fmt::format(
          "set arrow from screen 0.01,{0} to screen 0.095,{0} nohead {1} linecolor '{2}'\n",
          level(top), look.line, look.colour);
    }
    if (series.style == Series::Style::kNotRun) return script;
    return script +
           fmt::format("set label '' at screen 0.05,{} point pointtype {} linecolor '{}'\n",
                       level(top), look.mark, look.colour);
  }

  const Plot& plot_;
  const std::vector<Protocol>& protocols_;
  Axis across_;
  Axis up_;
  int row_height_ = 0;
  int area_bottom_ = 0;
  int height_ = 0;
};

}  // namespace

bool Plot::is_shown() const {
  const std::vector<double> xs = values_in(*this, true);
  const std::vector<double> ys = values_in(*this, false);
  if (repeats_another || std::all_of(ys.begin(), ys.end(), [](double y) { return y == 0; }))
    return false;
  const bool is_scatter = series.front().style == Series::Style::kMarks && row_names.empty();
  return (is_scatter ? xs.size() : std::set(xs.begin(), xs.end()).size()) > 1;
}

std::string svg_of(const Plot& plot, const std::vector<Protocol>& protocols) {
  return PlotScript(plot, protocols).svg();
}

}  // namespace gossip::experiments
