#include <fmt/format.h>

#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/formats/verdict_json.hpp>
#include <gossipref/traces/trace_reader.hpp>
#include <gossipref/traces/viewer/page.hpp>

#include "commands/commands.hpp"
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

Exit view(const Arguments& arguments) {
  const std::string& input = arguments.text("TRACE");
  static_cast<void>(arguments.text("--output"));  // Throws if there is none.
  const std::string output = arguments.output_if_given("--output");
  refuse_to_overwrite(input, output);
  const std::unique_ptr<Run> trace = read_trace(TextInput::open(input));
  OutputFile file(output);
  ProgressBar bar("reading");
  const PageResult page = write_page(
      *trace, input == "-" ? "standard input" : input,
      [&](std::string_view text) { file.write(text); }, bar.callback());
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
          {{"TRACE", "", "a trace file, or - for standard input"},
           {"-o,--output", "PAGE", "the HTML file to write, or - for standard output",
            Option::Takes::kPath},
           {"--json", "", "print the verdict as JSON"}},
          {"view run.jsonl -o run.html"},
          view,
          "0 the page was written, whatever its verdict; to gate on that, use check"};
}

}  // namespace gossip::cli
