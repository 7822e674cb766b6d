#include <fmt/format.h>

#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/gnuplot.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/dialogue.hpp>

namespace gossip {
namespace {

// Gnuplot lets "]]>" and "&#x" through as they are. So it never sees the marks of XML, but for each
// one a character that Unicode keeps for such use inside a program.
struct StandIn {
  char mark;
  std::string_view character;
  std::string_view entity;
};
constexpr std::array kStandIns{StandIn{'&', "\xEF\xB7\x90", "&amp;"},
                               StandIn{'<', "\xEF\xB7\x91", "&lt;"},
                               StandIn{'>', "\xEF\xB7\x92", "&gt;"}};

struct Drawing {
  std::optional<std::string> output;  // Empty unless gnuplot ended well.
  std::string errors;
};

// The user's start-up files are not read.
Drawing run_gnuplot(std::string script) {
  constexpr Dialogue::Limits kLimits{std::chrono::minutes(10), std::uint64_t{1} << 30U};
  std::optional<Dialogue> gnuplot;
  try {
    gnuplot.emplace(std::vector<std::string>{"gnuplot", "--default-settings"}, own_environment());
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("plots need gnuplot (on Debian, gnuplot-nox), but we {}", error.what()));
  }
  const Dialogue::End end = gnuplot->hear_out(std::move(script), kLimits);
  const auto& ending = gnuplot->ending();
  Drawing drawing{{}, std::string(trim(gnuplot->take_errors()))};
  if (end == Dialogue::End::kExited && ending && ending->number == 0) {
    drawing.output = std::move(gnuplot->output);
  } else if (drawing.errors.empty()) {
    drawing.errors = ending ? ending->words() : "it ran out of time or room";
  }
  return drawing;
}

}  // namespace

void require_gnuplot() {
  const Drawing drawing = run_gnuplot("set terminal svg\n");
  if (drawing.output) return;
  throw InputError(fmt::format("gnuplot cannot draw SVG, and says {}; install a working one",
                               quote(drawing.errors)));
}

std::string plot_svg(std::string_view script, PlotSize size) {
  Drawing drawing = run_gnuplot(
      fmt::format("set encoding utf8\n"
                  "set terminal svg size {},{} noenhanced font 'sans-serif,13' background 'white'\n"
                  "{}\n",
                  size.width, size.height, script));
  if (!drawing.output || drawing.output->find("</svg>") == std::string::npos)
    throw InputError("gnuplot drew nothing: " + printable(drawing.errors));
  for (const auto& [mark, character, entity] : kStandIns)
    boost::replace_all(*drawing.output, character, entity);
  return std::move(*drawing.output);
}

// Gnuplot expands backquotes and macros in a pass that has its own idea of where a string ends, so
// all but letters and spaces become octal escapes. Digits do too, or they would lengthen an escape.
std::string gnuplot_string(std::string_view text) {
  std::string shown = printable(text);
  for (const auto& [mark, character, entity] : kStandIns)
    boost::replace_all(shown, std::string_view(&mark, 1), character);
  std::string literal = "\"";
  for (const char letter : shown) {
    const bool is_plain =
        letter == ' ' || (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
    literal += is_plain ? std::string(1, letter)
                        : fmt::format("\\{:03o}", static_cast<unsigned char>(letter));
  }
  return literal + '"';
}

}  // namespace gossip
