#include <filesystem>
#include <gossipref/lowerbound/output.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/gnuplot.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/output_file.hpp>

#include "commands/commands.hpp"

namespace gossip::cli {
namespace {

void print_lower_bound(const Arguments& arguments, const lowerbound::Question& question) {
  std::optional<Round> rounds;
  if (arguments.has("--rounds")) {
    rounds = static_cast<Round>(arguments.whole("--rounds", 1, lowerbound::kMaxRounds));
  }
  ProgressBar bar("measuring");
  const lowerbound::Analysis analysis = lowerbound::analyze(question, rounds, bar.callback());
  bar.erase();
  print(arguments.has("--json") ? analysis_json(analysis) : analysis_text(analysis));
}

// Returns whether one of the survey's files takes standard output.
bool check_survey_files(const Arguments& arguments) {
  std::vector<std::filesystem::path> paths;
  int on_standard_output = 0;
  for (const char* option : {"--output", "--plot"}) {
    if (!arguments.has(option)) continue;
    std::error_code ignored;  // Opening the file reports it.
    const std::string path = arguments.output_if_given(option);
    paths.push_back(weakly_canonical(std::filesystem::absolute(path, ignored), ignored));
    on_standard_output += takes_standard_output(path) ? 1 : 0;
  }
  if (on_standard_output == 2 || (paths.size() == 2 && paths[0] == paths[1] && !paths[0].empty())) {
    throw InputError("--output and --plot name the same file; give each its own");
  }
  if (on_standard_output > 0 && arguments.has("--json")) {
    throw InputError("--json and - both want standard output; name a file instead of -");
  }
  return on_standard_output > 0;
}

void print_lower_bound_survey(const Arguments& arguments,
                              const lowerbound::SurveyRequest& request) {
  if (arguments.has("--rounds")) {
    throw InputError(
        "a table finds the least T itself; leave --rounds out, or give one size "
        "without --seeds, --output and --plot");
  }
  const bool is_output_taken = check_survey_files(arguments);
  if (arguments.has("--plot")) require_gnuplot();
  std::optional<OutputFile> csv;
  std::optional<OutputFile> plot;
  if (arguments.has("--output")) csv.emplace(arguments.text("--output"));
  if (arguments.has("--plot")) plot.emplace(arguments.text("--plot"));

  ProgressBar bar("measuring");
  const std::vector<lowerbound::SurveyRow> rows = survey(request, bar.callback());
  bar.erase();
  if (csv) {
    csv->write(lowerbound::survey_csv(rows));
    csv->commit();
  }
  if (plot) {
    plot->write(lowerbound::survey_svg(rows));
    plot->commit();
  }
  if (is_output_taken) return;
  print(arguments.has("--json") ? lowerbound::survey_json(rows) : lowerbound::survey_text(rows));
}

Exit run_lowerbound(const Arguments& arguments) {
  apply_threads(arguments);
  const std::vector<std::uint64_t> sizes =
      parse_size_list(arguments.text("--n"), "--n", 2, lowerbound::kMaxGraphNodes);
  const std::uint64_t smallest = *std::min_element(sizes.begin(), sizes.end());
  const NodeId source = node_at(arguments.whole_if_given("--source", 0, smallest - 1).value_or(0));
  const auto seeds = arguments.whole_if_given("--seeds", 1, lowerbound::kMaxSeeds);
  const bool exact = arguments.has("--exact");
  if (sizes.size() > 1 || seeds || arguments.has("--output") || arguments.has("--plot")) {
    print_lower_bound_survey(arguments,
                             {sizes, seeds.value_or(1), arguments.seed(), source, exact});
  } else {
    print_lower_bound(arguments, {sizes.front(), arguments.seed(), source, exact});
  }
  return Exit::kHeld;
}

}  // namespace

Command lowerbound_command() {
  return {
      "lowerbound",
      "Show how many rounds no algorithm can beat on the random contacts",
      {{"--n", "N", "2 to 2^28 nodes; a list such as 16,64 or 2^4..2^20 gives a table"},
       {"--rounds", "T", "1 to 4096; by default, the least T that is not ruled out"},
       {"--seed", "S", "default 1; in a table, the first seed"},
       {"--source", "V", "the node that starts with the rumor; default 0"},
       {"--exact", "", "the exact diameter, even where it is slow; up to n = 2^24"},
       {"--seeds", "K", "a table over K seeds at each size"},
       {"-o,--output", "CSV", "write the table as CSV; - is standard output", Option::Takes::kPath},
       {"--plot", "SVG", "draw the table with gnuplot", Option::Takes::kPath},
       threads_option(),
       {"--json", "", "print JSON"}},
      {"lowerbound --n 1024 --rounds 3", "lowerbound --n 2^20",
       "lowerbound --n 2^4..2^18 --seeds 10 -o bound.csv --plot bound.svg"},
      run_lowerbound,
      "0 there is an answer, whatever it is"};
}

}  // namespace gossip::cli
