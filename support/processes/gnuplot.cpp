#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/gnuplot.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <memory>

namespace gossip {
namespace {

// A file without a name. Unlike a pipe it never fills, so neither side waits for the other.
class ScratchStream {
 public:
  explicit ScratchStream(const std::string& text = {}) : file_(std::tmpfile()) {
    if (!file_ || std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size() ||
        std::fseek(file_.get(), 0, SEEK_SET) != 0) {
      throw InputError(fmt::format("cannot write a temporary file for gnuplot: {}; check /tmp",
                                   std::strerror(errno)));
    }
  }

  [[nodiscard]] int descriptor() const { return ::fileno(file_.get()); }

  [[nodiscard]] std::string text() const {
    std::string text;
    std::array<char, 65536> piece{};
    while (true) {
      const ssize_t size =
          ::pread(descriptor(), piece.data(), piece.size(), static_cast<off_t>(text.size()));
      if (size <= 0) return text;
      text.append(piece.data(), static_cast<std::size_t>(size));
    }
  }

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };
  std::unique_ptr<std::FILE, Close> file_;
};

// Returns whether gnuplot ended well. The user's start-up files are not read.
bool run_gnuplot(const ScratchStream& input, const ScratchStream& output,
                 const ScratchStream& errors) {
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_adddup2(&actions, input.descriptor(), STDIN_FILENO);
  ::posix_spawn_file_actions_adddup2(&actions, output.descriptor(), STDOUT_FILENO);
  ::posix_spawn_file_actions_adddup2(&actions, errors.descriptor(), STDERR_FILENO);
  std::string program = "gnuplot";
  std::string option = "--default-settings";
  const std::array<char*, 3> words{program.data(), option.data(), nullptr};
  pid_t child = 0;
  const int error = ::posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ);
  ::posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw InputError(fmt::format(
        "plots need gnuplot, which cannot be run: {}; install it (on Debian, gnuplot-nox)",
        std::strerror(error)));
  }
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace

void require_gnuplot() {
  const ScratchStream output;
  if (run_gnuplot(ScratchStream("set terminal svg\n"), output, output)) return;
  throw InputError(fmt::format("gnuplot cannot draw SVG, and says {}; install a working one",
                               quote(trim(output.text()))));
}

std::string plot_svg(std::string_view script, PlotSize size) {
  const ScratchStream input(
      fmt::format("set encoding utf8\n"
                  "set terminal svg size {},{} noenhanced font 'sans-serif,13' background 'white'\n"
                  "{}\n",
                  size.width, size.height, script));
  const ScratchStream output;
  const ScratchStream errors;
  const bool ended_well = run_gnuplot(input, output, errors);
  std::string svg = output.text();
  if (ended_well && svg.find("</svg>") != std::string::npos) return svg;
  throw InputError("gnuplot drew nothing: " + printable(trim(errors.text())));
}

// Gnuplot expands backquotes and macros in a pass that has its own idea of where a string ends, so
// all but letters and spaces become octal escapes. Digits do too, or they would lengthen an escape.
std::string gnuplot_string(std::string_view text) {
  std::string literal = "\"";
  for (const char letter : printable(text)) {
    const bool is_plain =
        letter == ' ' || (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
    literal += is_plain ? std::string(1, letter)
                        : fmt::format("\\{:03o}", static_cast<unsigned char>(letter));
  }
  return literal + '"';
}

}  // namespace gossip
