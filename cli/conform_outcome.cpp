#include "conform_outcome.hpp"

#include <fmt/format.h>

#include <gossipref/properties/conformance/verdict.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip::cli {
namespace {

std::string repeat_command(const Arguments& arguments, const ConformResult& result,
                           const std::string& folder) {
  std::string command =
      fmt::format("{} conform --mode {} --scenario {}", own_name(),
                  name_in(kModeNames, result.mode), shell_word(folder + "/scenario.json"));
  if (arguments.has("--timeout"))
    command += " --timeout " + shell_word(arguments.text("--timeout"));
  // Enough for a fault that strikes once in 50 to show again 99 times in 100.
  constexpr std::uint64_t kTriesForARace = 250;
  if (result.failure.value().is_flaky)
    command += fmt::format(" --repeat {}", std::max(kTriesForARace, result.repeat));
  command += " --";
  for (const std::string& word : arguments.all("COMMAND")) command += " " + shell_word(word);
  return command;
}

struct Evidence {
  std::string folder{};
  std::string repeat{};
  std::string text{};
};

Evidence keep_evidence(const Arguments& arguments, const ConformResult& result) {
  if (!result.failure) return {};
  try {
    const std::string folder = save_evidence(*result.failure);
    const std::string repeat = repeat_command(arguments, result, folder);
    const bool has_errors = !result.failure->smallest.answer.errors.empty();
    return {
        folder, repeat,
        fmt::format(
            "saved:  {0}/ holds scenario.json, candidate.jsonl and reference.jsonl\n"
            "{1}repeat: {2}\n",
            printable(folder),
            has_errors ? fmt::format("errors: {}/candidate-errors.txt\n", printable(folder)) : "",
            repeat)};
  } catch (const std::exception& error) {
    Evidence none{.text = fmt::format("not saved: {}\n", error.what())};
    if (arguments.has("--json")) say(none.text);
    return none;
  }
}

}  // namespace

Exit deliver_verdict(const Arguments& arguments, const ConformResult& result, JunitFile& junit) {
  const Evidence evidence = keep_evidence(arguments, result);
  Exit exit = result.passed() ? Exit::kHeld : Exit::kBroken;
  const auto attempt = [&](const auto& write) {
    try {
      write();
    } catch (const InputError& error) {
      say(fmt::format("gossipref: {}\n", error.what()));
      if (exit == Exit::kHeld) exit = Exit::kBadInput;
    }
  };
  // First, since printing to a pipe that nobody reads ends the program.
  attempt([&] { junit.write(junit_with_evidence(result, evidence.text)); });
  attempt([&] {
    print_beside(junit.path(), arguments.has("--json")
                                   ? json_report(result, evidence.folder, evidence.repeat)
                                   : describe(result, evidence.text));
  });
  return exit;
}

}  // namespace gossip::cli
