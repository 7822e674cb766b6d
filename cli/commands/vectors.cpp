#include <fmt/format.h>

#include <gossipref/properties/conformance/vectors.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>

#include "commands/commands.hpp"

namespace gossip::cli {
namespace {

Exit run_vectors(const Arguments& arguments) {
  VectorOptions options{
      .cases = arguments.whole_if_given("--cases", 1, 100'000).value_or(kDefaultCases),
      .seed = arguments.seed()};
  if (arguments.has("--steps")) options.steps = parse_steps(arguments.text("--steps"));
  options.level =
      static_cast<Level>(1 + arguments.choice("--level", std::span(kLevelNames).subspan(1)));
  apply_threads(arguments);
  ProgressBar bar("writing");
  write_vectors(arguments.text("--output"), options, bar.counting("case"));
  bar.erase();
  print(fmt::format("Wrote {} with expected results, and SHA256SUMS, to {}\n",
                    counted(options.cases, "scenario"), printable(arguments.text("--output"))));
  return Exit::kHeld;
}

}  // namespace

Command vectors_command() {
  return {"vectors",
          "Write the conformance cases as files, with expected results and hashes",
          {{"-o,--output", "FOLDER", "a new or empty folder", Option::Takes::kPath},
           {"--cases", "K", fmt::format("how many cases (default {})", kDefaultCases)},
           {"--seed", "S", "decides the cases (default 1)"},
           {"--steps", "LIST", "as for conform (default: paper)"},
           {"--level", "LEVEL", "of the expected traces: states (default) or calls"},
           threads_option()},
          {"vectors -o vectors", "vectors -o small --cases 100 --steps cluster2"},
          run_vectors,
          "0 the files were written"};
}

}  // namespace gossip::cli
