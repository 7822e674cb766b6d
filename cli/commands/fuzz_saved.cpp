// The command `fuzz`, where it is given saved cases.
#include <fmt/format.h>

#include <gossipref/properties/protocols/saved_cases.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/start_failure.hpp>
#include <gossipref/support/text/junit.hpp>

#include "commands/commands.hpp"
#include "options/program_options.hpp"
#include "options/scope.hpp"
#include "options/setting_options.hpp"
#include "output/junit_file.hpp"
#include "output/repeat_command.hpp"

namespace gossip::cli {
namespace {

// All are read before any runs, so that a bad file does not come to light late.
std::vector<fuzzing::SavedCase> read_cases(const Arguments& arguments,
                                           const std::vector<std::string>& files,
                                           const fuzzing::Subject& subject) {
  if (files.empty()) {
    throw InputError(fmt::format("{} holds no saved case; those are files that end in .json",
                                 quote(arguments.text("--scenario"))));
  }
  std::optional<Protocol> named;
  if (arguments.has("ALGORITHM") || arguments.has("COMMAND")) named = protocol_from(arguments);
  if (arguments.has("COMMAND")) require_startable(arguments.text("COMMAND"));
  std::vector<fuzzing::SavedCase> cases;
  std::vector<Protocol> protocols;
  for (const std::string& file : files) {
    auto& saved = cases.emplace_back(read_saved_case(file, named, subject));
    if (file != "-") saved.repeat = command_to_fuzz_again(arguments, file);
    const bool has_steps = !saved.request.hosting || saved.request.played;
    protocols.push_back(has_steps ? Protocol(ScenarioFile{"a case with steps"})
                                  : saved.request.node_program());
  }
  say(notes_on_scope(arguments, protocols, Purpose::kRun));
  return cases;
}

std::vector<fuzzing::SavedCase> judge_cases(const Arguments& arguments,
                                            const std::vector<std::string>& files,
                                            fuzzing::CampaignResult& totals) {
  for (const char* other : {"--cases", "--seconds", "--seed", "--max-n", "--capacity", "--delta"})
    arguments.forbid_together(other, "--scenario");
  const auto times = arguments.whole_if_given("--repeat", 1, 1'000'000);
  const fuzzing::Subject subject{
      {.max_rounds = max_rounds_from(arguments), .hides_n = arguments.has("--hide-n")},
      {.program = program_from(arguments)}};
  std::vector<fuzzing::SavedCase> cases = read_cases(arguments, files, subject);
  ProgressBar bar("judging");
  for (fuzzing::SavedCase& saved : cases) {
    bar.update(totals.cases, cases.size());
    judge_saved_case(subject, times, saved, totals);
  }
  return cases;
}

}  // namespace

std::string command_to_fuzz_again(const Arguments& arguments, const std::string& file,
                                  bool is_flaky) {
  std::string command = own_name() + " fuzz";
  if (arguments.has("ALGORITHM")) command += " " + shell_word(arguments.text("ALGORITHM"));
  command += " --scenario " + shell_word(file) +
             options_as_typed(arguments, {"--max-rounds", "--timeout", "--repeat"});
  for (const std::string flag : {" --hide-n", " --isolate"})
    command += arguments.has(flag.substr(1)) ? flag : "";
  if (is_flaky) command += fmt::format(" --repeat {}", kTriesForARace);
  return arguments.has("COMMAND") ? command + " -- " + command_text(arguments) : command;
}

Exit fuzz_saved_cases(const Arguments& arguments) {
  using namespace fuzzing;
  const std::vector<std::string> files = files_of_cases(arguments.text("--scenario"));
  for (const std::string& file : files)
    refuse_to_overwrite(file, arguments.output_if_given("--junit"));
  JunitFile junit("fuzz", arguments);
  CampaignResult totals;
  const auto cases = junit.await([&] { return judge_cases(arguments, files, totals); });
  Exit exit = Exit::kHeld;
  std::vector<JunitCase> tests;
  for (const SavedCase& saved : cases) {
    tests.push_back({printable(saved.path), saved.seconds, failure_text(saved)});
    if (saved.failure && exit == Exit::kHeld) exit = Exit::kMissed;
    if (saved.breach || (saved.failure && saved.failure->smallest.flaw == Flaw::kViolation))
      exit = Exit::kBroken;
  }
  return junit.deliver(
      exit, junit_document("fuzz", tests),
      (arguments.has("--json") ? saved_cases_json : saved_cases_text)(totals, cases));
}

}  // namespace gossip::cli
