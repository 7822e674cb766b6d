#include <fmt/format.h>

#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/compare.hpp>
#include <gossipref/traces/explaining/note_comparison.hpp>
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
  const std::array<std::string, 2> names{"A", "B"};
  Comparison comparison(watched, *right);
  NoteComparison notes(watched, *right, names);
  while (!comparison.difference() && watched.advance()) {
    comparison.follow_step();
    if (!comparison.difference()) notes.observe();
  }
  comparison.follow_to_end();
  bar.erase();
  if (const std::optional<Difference>& difference = comparison.difference()) {
    const bool are_of_one_scenario = difference->kind != Difference::Kind::kScenario;
    print(describe(*difference, names) + (are_of_one_scenario ? notes.text(difference->node) : ""));
    return Exit::kBroken;
  }
  print(fmt::format("No difference in {}, compared at the level '{}'.\n{}",
                    counted(left->record().number, unit_of(rulebook_of(*left))),
                    name_of(comparison.level()), notes.text(kNobody)));
  return Exit::kHeld;
}

}  // namespace

Command diff_command() {
  return {"diff",
          "Print the first real difference between two traces",
          {{"A", "", "a trace file, or - for standard input"}, {"B", "", "another"}},
          {"diff run.jsonl other.jsonl"},
          diff,
          "0 no difference; 1 the traces differ"};
}

}  // namespace gossip::cli
