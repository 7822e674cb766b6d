#include <fmt/format.h>

#include <gossipref/properties/protocols/cause.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/formats/verdict_json.hpp>
#include <gossipref/traces/trace_reader.hpp>
#include <gossipref/traces/viewer/causes.hpp>

#include "commands/commands.hpp"
#include "options/program_options.hpp"
#include "output/verdict_text.hpp"

namespace gossip::cli {
namespace {

std::string page_notice(const Run& trace, const PageResult& page) {
  std::string text;
  for (const std::string& omission : page.omissions) text += omission + "\n";
  if (const auto& violations = page.check.report.violations; !violations.empty()) {
    text += fmt::format("The trace has a violation: {}. The page opens there.\n",
                        headline_of(violations.front()));
  } else if (page.check.contradiction) {
    text += "The trace contradicts itself. The page opens there.\n";
  }
  return text + describe(page.check.caveats) + verdict_text(trace, page.check);
}

// As many as the time allows, or until one cannot be tested.
std::vector<PageCause> causes_from(const fuzzing::CauseSearch& search, std::chrono::seconds time) {
  constexpr std::size_t kMostCauses = 1000;
  const auto end = fuzzing::Clock::now() + time;
  const std::vector<NodeId> nodes = search.left_out();
  std::vector<PageCause> causes;
  ProgressBar bar("seeking causes");
  for (const NodeId node : std::span(nodes).first(std::min(nodes.size(), kMostCauses))) {
    bar.counting("node")(causes.size(), nodes.size());
    const fuzzing::Cause cause = search.cause_of(node, end);
    if (!cause.is_tested()) {
      bar.erase();
      say(fmt::format("note: the page has no cause for {} left out, since {}\n",
                      counted(nodes.size() - causes.size(), "node"), cause.obstacle));
      break;
    }
    causes.push_back({node, words(cause), cause.faults});
  }
  return causes;
}

Exit view(const Arguments& arguments) {
  const std::chrono::seconds time = search_time_from(arguments, 10);
  const std::string& input = arguments.text("TRACE");
  static_cast<void>(arguments.text("--output"));  // Throws if there is none.
  const std::string output = arguments.output_if_given("--output");
  refuse_to_overwrite(input, output);
  refuse_to_overwrite_program(arguments, output);
  const std::unique_ptr<Run> trace = read_trace(TextInput::open(input));
  fuzzing::CauseSearch search(*trace, {.threads = 0, .program = program_from(arguments)});
  OutputFile file(output);
  ProgressBar bar("reading");
  const PageResult page = write_page(
      search, input == "-" ? "standard input" : input,
      [&](std::string_view text) { file.write(text); }, bar.callback(), {},
      [&] {
        bar.erase();
        return causes_from(search, time);
      });
  bar.erase();
  file.commit();
  const std::string wrote =
      takes_standard_output(output)
          ? ""
          : fmt::format("Wrote {}; open it in a browser.\n", printable(output));
  print_beside(output, arguments.has("--json") ? write_view(*trace, page, output)
                                               : wrote + page_notice(*trace, page));
  return Exit::kHeld;
}

}  // namespace

Command view_command() {
  return {"view",
          "Turn a trace into one web page, which plays the run and works offline",
          std::vector<Option>{
              {"TRACE", "", "a trace file, or - for standard input"},
              {"-o,--output", "PAGE", "the HTML file to write, or - for standard output",
               Option::Takes::kPath},
              {"--json", "", "print the verdict as JSON"}} +
              search_options("why nodes were left out (default 10)"),
          {"view run.jsonl -o run.html", "view run.jsonl -o run.html -- python3 node.py"},
          view,
          "0 the page was written, whatever its verdict; to gate on that, use check"};
}

}  // namespace gossip::cli
