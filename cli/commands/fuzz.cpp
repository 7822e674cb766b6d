#include <fmt/format.h>

#include <gossipref/properties/fuzz.hpp>
#include <gossipref/properties/protocols/protocol_fuzz.hpp>
#include <gossipref/properties/protocols/saved_cases.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/start_failure.hpp>
#include <gossipref/support/table.hpp>
#include <gossipref/support/text/junit.hpp>

#include "commands/commands.hpp"
#include "options/program_options.hpp"
#include "options/scope.hpp"
#include "options/setting_options.hpp"
#include "output/evidence.hpp"
#include "output/junit_file.hpp"

namespace gossip::cli {
namespace {

std::vector<Option> protocol_fuzz_options() {
  std::vector<Option> of_programs = program_options();
  of_programs.front().help =
      "the rounds that a run may take after its last fault (default: up to 100000)";
  return std::vector<Option>{
             {"--max-n", "N", "the largest network for a protocol (default 64)"},
             {"--capacity", "K", "in every case, at most K of a round's calls to a node arrive"},
             {"--delta", "D", "fail a node program if a node gets more than D calls in a round"},
             {"--json", "", "print the verdict on a protocol or on saved cases as JSON"},
             {"--junit", "FILE", "also write it for a CI server", Option::Takes::kPath}} +
         of_programs;
}

// `Search` is FuzzOptions or a Campaign, each with its own default number of cases.
template <typename Search>
Search search_from(const Arguments& arguments) {
  Search search{.seed = arguments.seed()};
  if (const auto seconds = arguments.whole_if_given("--seconds", 1, 1'000'000'000)) {
    search.time = std::chrono::seconds(*seconds);
    search.cases = ~std::uint64_t{0};
  }
  search.cases = arguments.whole_if_given("--cases", 1, ~std::uint64_t{0}).value_or(search.cases);
  return search;
}

// It judges the case in `file` by the rules that `arguments` have set.
std::string command_to_fuzz_again(const Arguments& arguments, const std::string& file,
                                  bool is_flaky = false) {
  std::string command = own_name() + " fuzz";
  if (arguments.has("ALGORITHM")) command += " " + shell_word(arguments.text("ALGORITHM"));
  command += " --scenario " + shell_word(file) +
             arguments.as_typed({"--max-rounds", "--timeout", "--repeat"});
  for (const std::string flag : {" --hide-n", " --isolate"})
    command += arguments.has(flag.substr(1)) ? flag : "";
  if (is_flaky) command += fmt::format(" --repeat {}", kTriesForARace);
  return arguments.has("COMMAND") ? command + " -- " + command_text(arguments) : command;
}

fuzzing::Subject subject_from(const Arguments& arguments) {
  const Protocol protocol = protocol_from(arguments);
  say(notes_on_scope(arguments, {protocol}, Purpose::kRun));
  if (protocol.has_plan() && arguments.has("--delta"))
    throw InputError("here --delta is for node programs; leave it out, and a plan gets its least");
  if (protocol.is_command()) require_startable(arguments.text("COMMAND"));
  return {options_of(protocol, arguments), {.program = program_from(arguments)}};
}

fuzzing::RepeatAdvice advice_for(const Arguments& arguments, const fuzzing::Subject& subject,
                                 const fuzzing::Discovery& failure, const std::string& folder) try {
  save_discovery(subject, failure.smallest, folder);
  return {folder, command_to_fuzz_again(arguments, folder + "/scenario.json", !failure.repeats),
          built_in_class() ? own_name() : "gossipref", command_text(arguments)};
} catch (const InputError& error) {
  say(fmt::format("not saved: {}\n", error.what()));
  return {};
}

Exit fuzz_a_protocol(const Arguments& arguments) {
  using namespace fuzzing;
  JunitFile junit("fuzz", arguments);
  const Subject subject = junit.await([&] { return subject_from(arguments); });
  std::string folder;
  const CampaignResult totals = junit.await([&] {
    ProgressBar bar("fuzzing");
    auto campaign = search_from<Campaign>(arguments);
    campaign.most_nodes =
        arguments.whole_if_given("--max-n", 2, kMostFuzzedNodes).value_or(campaign.most_nodes);
    campaign.before_shrinking = [&](const Attempt& failure) {
      folder =
          save_before_shrinking(bar, [&](const std::string& path) { save_case(failure, path); });
    };
    return fuzz_protocol(subject, campaign, bar.callback());
  });
  Exit exit = totals.untried.empty() ? Exit::kHeld : Exit::kMissed;
  RepeatAdvice advice;
  if (totals.failure) {
    exit = totals.failure->smallest.flaw == Flaw::kViolation ? Exit::kBroken : Exit::kMissed;
    advice = advice_for(arguments, subject, *totals.failure, folder);
  }
  const JunitCase all{std::string(subject.setting.protocol.name()), totals.seconds,
                      failure_text(totals, advice)};
  return junit.deliver(exit, junit_document("fuzz", {all}),
                       (arguments.has("--json") ? campaign_json : campaign_text)(totals, advice));
}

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

FuzzResult fuzz_as_asked(const Arguments& arguments) {
  auto options = search_from<FuzzOptions>(arguments);
  ProgressBar bar("fuzzing");
  options.before_shrinking = [&](const Counterexample& found) {
    bar.erase();
    say(save_and_describe(found) + "note: now shrinking that case\n");
  };
  return fuzz(options, reference_engine, bar.callback());
}

Exit run_fuzz(const Arguments& arguments) {
  if (arguments.has("--scenario")) return fuzz_saved_cases(arguments);
  if (arguments.has("--repeat")) throw InputError("--repeat is for saved cases; add --scenario");
  if (arguments.has("ALGORITHM") || arguments.has("COMMAND")) return fuzz_a_protocol(arguments);
  for (const Option& option : protocol_fuzz_options()) {
    if (arguments.has(option.name))
      throw InputError(option.name + " is for a protocol; name one, or give a command after --");
  }
  const FuzzResult result = fuzz_as_asked(arguments);
  std::vector<TableRow> rows;
  rows.reserve(result.seen.size());
  for (const auto& [thing, count] : result.seen)
    rows.push_back({"  " + thing, std::to_string(count)});
  if (!rows.empty()) print("cases with:\n" + text_table("lr", rows));
  if (result.counterexample) print(save_and_describe(*result.counterexample));
  for (const std::string& thing : result.unreached())
    print(fmt::format("No case had {}.\n", thing));
  print(fmt::format("verdict: {}. {} ran, {}against {} laws.\n", result.passed() ? "OK" : "FAILED",
                    counted(result.cases, "case"), result.cases == 1 ? "" : "each ",
                    all_laws().size()));
  return result.passed() ? Exit::kHeld : Exit::kBroken;
}

}  // namespace

Command fuzz_command() {
  return {
      "fuzz",
      "Try a protocol under random faults, or without one the reference on random scenarios",
      std::vector<Option>{
          {"ALGORITHM", "", "any of run's but median-counter"},
          {"--cases", "K",
           "stop after this many cases (default 300 for a protocol, and else 1000)"},
          {"--seconds", "T", "stop after this long, and at no default number of cases"},
          {"--seed", "S", "decides the cases (default 1)"},
          {"--scenario", "PATH", "judge this saved case instead, or every *.json in this folder",
           Option::Takes::kPath},
          {"--repeat", "K", "run each saved case K times, to hunt a race"}} +
          protocol_fuzz_options(),
      {"fuzz -- python3 node.py", "fuzz --scenario gossipref-failure -- python3 node.py",
       "fuzz cluster2", "fuzz --cases 2000", "fuzz --seconds 60 --seed 7"},
      run_fuzz,
      "0 nothing was found; 1 a rule or a law broke;\n3 the protocol left a survivor uninformed, "
      "never stopped, or passed --delta; or some kind of fault had yet to strike"};
}

}  // namespace gossip::cli
