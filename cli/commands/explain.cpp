#include <gossipref/traces/story.hpp>
#include <gossipref/traces/trace_reader.hpp>
#include <gossipref/traces/wire_ids.hpp>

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
      explain(watched, node_called(*trace, arguments.whole("--node", 0, ~std::uint64_t{0})));
  bar.erase();
  print(title_of(trace->scenario(), trace->hosting()) + "\n\n" + explanation.text);
  if (explanation.check.verdict() != Verdict::kViolation) return Exit::kHeld;
  print("\nThe trace also shows this:\n" + describe_faults(explanation.check));
  return Exit::kBroken;
}

}  // namespace

Command explain_command() {
  return {"explain",
          "Tell one node's story: what it did and noted, and how the rumor reached it or why not",
          {{"TRACE", "", "a trace file, or - for standard input"},
           {"--node", "V", "its number, from 0, or the ID that your node program was given"}},
          {"explain run.jsonl --node 5"},
          explain_node,
          "0 the story was told; 1 it was, and the trace is at fault"};
}

}  // namespace gossip::cli
