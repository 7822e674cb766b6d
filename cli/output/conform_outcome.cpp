#include "output/conform_outcome.hpp"

#include <fmt/format.h>

#include <gossipref/properties/conformance/verdict.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/printable.hpp>

#include "options/program_options.hpp"

namespace gossip::cli {
namespace {

// One process serves case after case, so what an earlier case left in it may be the cause.
std::string note_on_leftovers(const Arguments& arguments, const ConformResult& result) {
  if (!arguments.has("--nodes") || !result.failure.value().is_flaky) return "";
  return "If that passes, a node may keep something from an earlier case, though a start line must "
         "begin it anew. Only the whole run repeats that.\n";
}

std::string repeat_command(const Arguments& arguments, const ConformResult& result,
                           const std::string& folder) {
  const std::string mode =
      arguments.has("--nodes") ? "--nodes" : "--mode " + name_in(kModeNames, result.mode);
  std::string command = fmt::format("{} conform {} --scenario {}", own_name(), mode,
                                    shell_word(folder + "/scenario.json"));
  if (arguments.has("--timeout"))
    command += " --timeout " + shell_word(arguments.text("--timeout"));
  // Enough for a fault that strikes once in 50 to show again 99 times in 100.
  constexpr std::uint64_t kTriesForARace = 250;
  if (result.failure.value().is_flaky)
    command += fmt::format(" --repeat {}", std::max(kTriesForARace, result.repeat));
  return command + " -- " + command_text(arguments);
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
    const Answer& answer = result.failure->smallest.answer;
    return {folder, repeat,
            fmt::format(
                "saved:  {0}/ holds scenario.json, candidate.jsonl and reference.jsonl\n"
                "{1}{2}repeat: {3}\n{4}",
                printable(folder),
                answer.errors.empty()
                    ? ""
                    : fmt::format("errors: {}/candidate-errors.txt\n", printable(folder)),
                answer.lines.empty()
                    ? ""
                    : fmt::format("lines:  {}/lines.jsonl is all that the nodes named were sent\n",
                                  printable(folder)),
                repeat, note_on_leftovers(arguments, result))};
  } catch (const std::exception& error) {
    Evidence none{.text = fmt::format("not saved: {}\n", error.what())};
    if (arguments.has("--json")) say(none.text);
    return none;
  }
}

}  // namespace

Exit deliver_verdict(const Arguments& arguments, const ConformResult& result, JunitFile& junit) {
  const Evidence evidence = keep_evidence(arguments, result);
  return junit.deliver(
      result.passed() ? Exit::kHeld : Exit::kBroken, junit_with_evidence(result, evidence.text),
      arguments.has("--json") ? json_report(result, evidence.folder, evidence.repeat)
                              : describe(result, evidence.text));
}

}  // namespace gossip::cli
