#include <gossipref/traces/story.hpp>
#include <gossipref/traces/trace_reader.hpp>

#include "commands/commands.hpp"
#include "output/report_text.hpp"
#include "output/watched_run.hpp"

namespace gossip::cli {
namespace {

Exit explain_node(const Arguments& arguments) {
  const std::unique_ptr<Run> trace = read_trace(TextInput::open(arguments.text("TRACE")));
  ProgressBar bar("reading");
  WatchedRun watched(*trace, bar);
  const Explanation explanation =
      explain(watched, node_at(arguments.whole("--node", 0, trace->scenario().n - 1)));
  bar.erase();
  print(title_of(trace->scenario(), trace->hosting()) + "\n\n" + explanation.text);
  if (explanation.check.verdict() != Verdict::kViolation) return Exit::kHeld;
  print("\nThis trace is at fault:\n" + describe_faults(explanation.check));
  return Exit::kBroken;
}

}  // namespace

Command explain_command() {
  return {"explain",
          "Tell one node's story: whom it followed, and how the rumor reached it",
          {{"TRACE", "", "a trace file, or - for standard input"}, {"--node", "V", "the node"}},
          {"explain run.jsonl --node 5"},
          explain_node};
}

}  // namespace gossip::cli
