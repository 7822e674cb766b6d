#include <fmt/format.h>

#include <gossipref/support/progress.hpp>
#include <gossipref/traces/formats/verdict_json.hpp>
#include <gossipref/traces/judging.hpp>
#include <gossipref/traces/trace_reader.hpp>

#include "commands/commands.hpp"
#include "output/report_text.hpp"
#include "output/verdict_text.hpp"

namespace gossip::cli {
namespace {

Exit check(const Arguments& arguments) {
  const std::unique_ptr<Run> trace = read_trace(TextInput::open(arguments.text("TRACE")));
  const Scenario& scenario = trace->scenario();
  ProgressBar bar("checking");
  const CheckResult result =
      check_trace(*trace, [&] { bar.update(trace->record().number, most_steps(*trace)); });
  bar.erase();
  const std::string checks =
      checks_text({rulebook_of(*trace), trace->level(), {}, has_faults(*trace)});
  print(arguments.has("--json")
            ? write_check(*trace, result)
            : fmt::format("{}, a trace of level '{}'\n{}{}{}{}",
                          title_of(scenario, trace->hosting()), name_of(trace->level()), checks,
                          describe(result.caveats), describe_faults(result),
                          verdict_text(*trace, result)));
  return exit_for(result.verdict());
}

}  // namespace

Command check_command() {
  return {"check",
          "Judge a trace by the invariants alone, without running the reference",
          {{"TRACE", "", "a trace file, or - for standard input"},
           {"--json", "", "print the verdict as JSON"}},
          {"check run.jsonl", "check run.jsonl --json"},
          check,
          "0 all held; 1 a rule broke, or the trace contradicts itself;\n3 the run missed its "
          "goal, or the trace does not show it"};
}

}  // namespace gossip::cli
