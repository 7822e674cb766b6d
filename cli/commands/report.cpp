#include <fmt/format.h>

#include <filesystem>
#include <gossipref/experiments/report/idle_faults.hpp>
#include <gossipref/experiments/report/report.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/gnuplot.hpp>
#include <gossipref/support/printable.hpp>

#include "commands/commands.hpp"

namespace gossip::cli {
namespace {

Exit report_on_sweeps(const Arguments& arguments) {
  using namespace experiments;
  arguments.require("CSV");
  const std::string& folder = arguments.text("--output");
  if (folder == "-") throw InputError("a report is several files; give -o the name of a folder");
  require_gnuplot();
  const bool skips = arguments.has("--skip-bad-rows");
  const Results results =
      read_results(arguments.all("CSV"), skips ? BadRows::kAreSkipped : BadRows::kEndTheReading);
  const auto& [named, bad_rows] = results.unusable;
  if (bad_rows > 0 && !skips)
    throw InputError(named.front() + "; mend it, or add --skip-bad-rows to leave out all such");
  for (const std::string& cause : named) say(fmt::format("left out {}\n", cause));
  if (bad_rows > named.size()) say(fmt::format("left out {} more\n", bad_rows - named.size()));
  if (results.missing_shards) say(fmt::format("warning: {}\n", *results.missing_shards));
  if (results.all_samples().empty() && results.violations.empty())
    throw InputError("there is no row to report on; run sweep first");

  const Draft draft = draft_report(results);
  save_report(results, draft.page, folder, arguments.all("CSV"));
  print(as_text(draft.summary));
  say(IdleFaults(results).warnings());
  if (results.duplicates > 0)
    say(fmt::format("duplicate rows, counted once: {}\n", results.duplicates));
  say(fmt::format("wrote {}\n",
                  printable((std::filesystem::path(folder) / "index.html").string())));
  if (results.violations.empty()) return Exit::kHeld;
  say(fmt::format("runs that broke an invariant: {}; see one with: {}\n", results.violations.size(),
                  run_command_for(results.violations.front(), "-- COMMAND", own_name())));
  return Exit::kBroken;
}

}  // namespace

Command report_command() {
  return {
      "report",
      "Turn sweeps into a page that compares their protocols, with plots and the paper's claims",
      {{"CSV", "", "written by sweep; - is standard input", Option::Takes::kMany},
       {"-o,--output", "FOLDER", "gets index.html, report.md and the figures",
        Option::Takes::kPath},
       {"--skip-bad-rows", "", "name the rows that cannot be read, and go on without them"}},
      {"report runs.csv -o report", "report runs.*-of-4.csv -o report"},
      report_on_sweeps,
      "0 the page was written, whatever its verdicts; 1 a row broke a rule"};
}

}  // namespace gossip::cli
