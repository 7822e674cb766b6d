#include <fmt/format.h>

#include <gossipref/properties/verify.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/table.hpp>

#include "commands/commands.hpp"

namespace gossip::cli {
namespace {

Exit run_verify(const Arguments& arguments) {
  const std::uint64_t n = arguments.whole_if_given("--n", 1, kMaxVerifiedNodes).value_or(4);
  const StepSet known = paper_steps();
  const StepSet steps = arguments.has("--steps") ? parse_steps(arguments.text("--steps")) : known;
  for (const std::string& name : steps) {
    if (!known.contains(name))
      throw InputError(
          fmt::format("verify covers the steps of the paper only; leave out '{}'", name));
  }
  apply_threads(arguments);
  ProgressBar bar("verifying");
  const VerifyResult result = verify(n, steps, reference_engine, bar.callback());
  bar.erase();
  std::vector<TableRow> rows{{"step", "states", "transitions"}};
  const auto add_row = [&](const std::string& name, const Counts& counts) {
    rows.push_back({name, std::to_string(counts.states), std::to_string(counts.transitions)});
  };
  for (const auto& [name, counts] : result.counts) add_row(name, counts);
  add_row("total", result.total());
  print(text_table("lrr", rows));
  if (result.counterexample) {
    print(save_and_describe(*result.counterexample) + "verdict: FAILED.\n");
    return Exit::kBroken;
  }
  print(fmt::format(
      "verdict: OK. At n = {}, {} of the paper's {} steps {} every invariant, in {} from {}.\n", n,
      steps.size(), known.size(), steps.size() == 1 ? "keeps" : "keep",
      counted(result.total().transitions, "transition"), counted(result.total().states, "state")));
  return Exit::kHeld;
}

}  // namespace

Command verify_command() {
  return {
      "verify",
      "Check every step of the paper from every state of a small network",
      {{"--n", "N", "the number of nodes, up to 7 (default 4; 5 takes a minute, and 6 far longer)"},
       {"--steps", "LIST", "only these steps, between commas"},
       threads_option()},
      {"verify --n 4", "verify --n 6 --steps resize,dissolve"},
      run_verify,
      "0 all held; 1 an invariant broke"};
}

}  // namespace gossip::cli
