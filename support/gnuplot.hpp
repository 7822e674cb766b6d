// Runs gnuplot on a script, without a shell.
#pragma once

#include <string>
#include <string_view>

namespace gossip {

struct PlotSize {
  int width = 800;
  int height = 500;
};

// Throws InputError unless gnuplot can be run. Call it before long work that ends in a plot.
void require_gnuplot();

// The SVG that the script draws, on white. The script sets no terminal and no output, and holds its
// data in blocks ("$name << EOD"). Enhanced text is off, so ^ and _ stand for themselves. Throws
// InputError if gnuplot cannot be run or draws nothing.
std::string plot_svg(std::string_view script, PlotSize size = {});

// A string literal for a script, in which any text stays text.
std::string gnuplot_string(std::string_view text);

}  // namespace gossip
