#include <fmt/format.h>

#include <gossipref/properties/protocols/cause.hpp>
#include <gossipref/traces/explaining/node_story.hpp>
#include <gossipref/traces/formats/verdict_json.hpp>
#include <gossipref/traces/trace_reader.hpp>
#include <gossipref/traces/wire_ids.hpp>

#include "commands/commands.hpp"
#include "options/program_options.hpp"
#include "output/report_text.hpp"
#include "output/watched_run.hpp"

namespace gossip::cli {
namespace {

std::string cause_text(const fuzzing::Cause& cause, const NodeStory& story) {
  constexpr std::size_t kMostNamed = 20;
  if (!cause.is_tested()) return guess_text(story) + words(cause) + "\n";
  std::string text = (cause.faults.empty() ? "" : "The cause, tested. ") + words(cause) + "\n";
  const std::size_t named = std::min(cause.faults.size(), kMostNamed);
  for (const Strike& strike : std::span(cause.faults).first(named))
    text += fmt::format("  {}\n", words(strike));
  if (named == cause.faults.size()) return text;
  return fmt::format("{}  and {} more, which --json lists\n", text, cause.faults.size() - named);
}

Json cause_json(const fuzzing::Cause& cause, const NodeStory& story) {
  const bool is_guess = !cause.is_tested() && story.guess;
  return {{"tested", cause.is_tested()},
          {"faults", strikes_json(is_guess ? std::vector{*story.guess} : cause.faults)},
          {"text", cause_text(cause, story)}};
}

Exit explain_node(const Arguments& arguments) {
  const std::chrono::seconds time = search_time_from(arguments, 60);
  const std::unique_ptr<Run> trace = read_trace(TextInput::open(arguments.text("TRACE")));
  const NodeId node = node_called(*trace, arguments.whole("--node", 0, ~std::uint64_t{0}));
  fuzzing::CauseSearch search(*trace, {.threads = 0, .program = program_from(arguments)});
  ProgressBar reading("reading");
  WatchedRun watched(search, reading);
  const NodeStory story = story_of(watched, node);
  reading.erase();
  const bool is_broken = story.check.verdict() == Verdict::kViolation;
  std::optional<fuzzing::Cause> cause;
  if (!story.is_informed && !story.has_failed_before) {
    ProgressBar bar("seeking the cause");
    cause = is_broken ? fuzzing::Cause{"the trace breaks a rule"}
                      : search.cause_of(node, fuzzing::Clock::now() + time, bar.callback());
  }
  const std::string text =
      fmt::format("{}\n\n{}{}{}", title_of(trace->scenario(), trace->hosting()), story.text,
                  cause && has_faults(*trace) ? cause_text(*cause, story) : "",
                  is_broken ? "\nThe trace also shows this:\n" + describe_faults(story.check) : "");
  print(arguments.has("--json") ? readable({{"node", node},
                                            {"informed", story.is_informed},
                                            {"cause", cause ? cause_json(*cause, story) : Json()},
                                            {"verdict", verdict_name(story.check)},
                                            {"text", text}})
                                : text);
  return is_broken ? Exit::kBroken : Exit::kHeld;
}

}  // namespace

Command explain_command() {
  return {"explain",
          "Tell one node's story: what it did and noted, and how the rumor reached it or why not",
          std::vector<Option>{
              {"TRACE", "", "a trace file, or - for standard input"},
              {"--node", "V", "its number, from 0, or the ID that your node program was given"},
              {"--json", "", "print the story and the cause as JSON"}} +
              search_options("the cause (default 60)"),
          {"explain run.jsonl --node 5", "explain run.jsonl --node 5 -- python3 node.py"},
          explain_node,
          "0 the story was told; 1 it was, and the trace breaks a rule"};
}

}  // namespace gossip::cli
