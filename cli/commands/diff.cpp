#include <fmt/format.h>

#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/compare.hpp>
#include <gossipref/traces/trace_reader.hpp>

#include "commands/commands.hpp"
#include "output/watched_run.hpp"

namespace gossip::cli {
namespace {

Exit diff(const Arguments& arguments) {
  if (arguments.text("A") == "-" && arguments.text("B") == "-") {
    throw InputError("both traces are standard input; give a file for one of them");
  }
  const std::unique_ptr<Run> left = read_trace(TextInput::open(arguments.text("A")));
  const std::unique_ptr<Run> right = read_trace(TextInput::open(arguments.text("B")));
  ProgressBar bar("comparing");
  WatchedRun watched(*left, bar);
  const std::optional<Difference> difference = compare_runs(watched, *right);
  bar.erase();
  if (difference) {
    print(describe(*difference, {"A", "B"}));
    return Exit::kBroken;
  }
  print(fmt::format("No difference in {}, compared at the level '{}'.\n",
                    counted(left->record().number, "step"),
                    name_of(std::min(left->level(), right->level()))));
  return Exit::kHeld;
}

}  // namespace

Command diff_command() {
  return {"diff",
          "Print the first real difference between two traces",
          {{"A", "", "a trace file, or - for standard input"}, {"B", "", "another"}},
          {"diff run.jsonl other.jsonl"},
          diff};
}

}  // namespace gossip::cli
