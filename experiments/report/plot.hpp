// Plots that can be read on a phone, in light and in dark. Gnuplot draws them.
#pragma once

#include <gossipref/runs/protocol.hpp>
#include <map>

namespace gossip::experiments {

using Points = std::map<double, double>;

struct Series {
  enum class Style { kRun, kMarks, kNotRun };  // Marks on a line, marks alone, or a dotted line.
  std::string title{};                         // Empty to leave it out of the key.
  std::optional<Protocol> protocol{};          // It gives the colour, which is otherwise grey.
  Points points{};
  Style style = Style::kRun;
};

enum class Scale { kLinear, kPowersOfTwo };  // The last needs values above 0.

struct Plot {
  struct Across {
    std::string label{};
    Scale scale = Scale::kLinear;
  };
  std::string file{};
  std::string title{};  // It also says what goes up.
  Across across{};
  Scale up = Scale::kLinear;
  std::vector<Series> series{};
  // If there are any, the plot lies on its side, and each x is the number of a row.
  std::vector<std::string> row_names{};
  bool repeats_another = false;

  // Not if it repeats another, has only zeros, or has no second place to set beside the first.
  [[nodiscard]] bool is_shown() const;
};

// A protocol has the colour of its place in `protocols`. Throws InputError if gnuplot fails.
std::string svg_of(const Plot& plot, const std::vector<Protocol>& protocols);

}  // namespace gossip::experiments
