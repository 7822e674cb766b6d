#include <fmt/format.h>

#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/request_file.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/table.hpp>

#include "commands/commands.hpp"
#include "options/method_options.hpp"
#include "options/setting_options.hpp"
#include "output/report_text.hpp"

namespace gossip::cli {
namespace {

std::string plan_text(const Scenario& scenario) {
  std::vector<TableRow> rows{{"step", "procedure", "action", "rounds", "so far"}};
  Round rounds = 0;
  for (const PlannedStep& planned : scenario.steps) {
    rounds += rounds_of(planned.step);
    rows.push_back({std::to_string(rows.size()), planned.procedure, describe(planned.step),
                    std::to_string(rounds_of(planned.step)), std::to_string(rounds)});
  }
  return fmt::format("{}\n\n{}\n{}{}, {}\n", title_of(scenario), text_table("rllrr", rows),
                     note_on_rounds(scenario), counted(scenario.steps.size(), "step"),
                     counted(rounds, "round"));
}

Chosen chosen_plan(const Arguments& arguments) {
  if (arguments.has("--scenario")) return run_from_file(arguments, Purpose::kPrint);
  const Protocol protocol = protocol_from(arguments);
  if (!protocol.has_plan()) {
    throw InputError(
        fmt::format("{0} is a node program, and has no plan; try: run {0}", protocol.name()));
  }
  return run_from(protocol, arguments, Purpose::kPrint);
}

Exit print_plan(const Arguments& arguments) {
  const Chosen chosen = chosen_plan(arguments);
  const RunRequest& request = chosen.request;
  if (request.hosting && !request.played)
    throw InputError("the scenario is of a node program, which has no plan; try: run --scenario");
  say(chosen.notes);
  Scenario scenario = request.scenario;
  if (request.played) scenario.steps = request.played->steps;
  print(arguments.has("--json") ? write_request(request) : plan_text(scenario));
  return Exit::kHeld;
}

}  // namespace

Command plan_command() {
  std::vector<Option> options = setting_options();
  options.front().help = "any that run takes, but for the node programs";
  options.push_back(scenario_option("print"));
  for (Option& option : running_options()) {
    option.help = "as for run; no effect on the plan";
    options.push_back(std::move(option));
  }
  options.push_back({"--json", "", "print the scenario, which run --scenario reads"});
  return {
      "plan",
      "Print an algorithm's steps, for any n up to 2^62",
      options,
      {"plan cluster2 --n 2^62", "plan cluster1 --n 100 --json", "plan --scenario scenario.json"},
      print_plan,
      "0 the plan was printed"};
}

}  // namespace gossip::cli
