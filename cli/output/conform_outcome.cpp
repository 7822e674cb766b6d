#include "output/conform_outcome.hpp"

#include <fmt/format.h>

#include <gossipref/properties/conformance/evidence.hpp>
#include <gossipref/properties/conformance/verdict.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/printable.hpp>

#include "options/program_options.hpp"
#include "output/repeat_command.hpp"

namespace gossip::cli {
namespace {

// One process serves case after case, and jobs may share files. So another case may be the cause.
bool needs_whole_run(const Arguments& arguments, const ConformResult& result) {
  return result.failure.value().is_flaky && !arguments.has("--scenario") &&
         (arguments.has("--nodes") || arguments.has("--jobs"));
}

std::string note_on_leftovers(const Arguments& arguments, const ConformResult& result) {
  if (!needs_whole_run(arguments, result)) return "";
  return fmt::format("If only its second half fails, {}.\n",
                     arguments.has("--nodes") ? "a node may keep something from an earlier case, "
                                                "though a start line must begin it anew"
                                              : "the copies of the program may share a file");
}

std::string repeat_command(const Arguments& arguments, const ConformResult& result,
                           const std::string& folder) {
  const auto command_with = [&](const std::string& options) {
    return fmt::format(
        "{} conform {}{} -- {}", own_name(),
        arguments.has("--nodes") ? "--nodes" : "--mode " + name_in(kModeNames, result.mode),
        options, command_text(arguments));
  };
  std::string alone = " --scenario " + shell_word(folder + "/scenario.json") +
                      options_as_typed(arguments, {"--timeout"});
  if (result.failure.value().is_flaky)
    alone += fmt::format(" --repeat {}", std::max(kTriesForARace, result.repeat));
  if (!needs_whole_run(arguments, result)) return command_with(alone);
  return command_with(alone) + " && " +
         command_with(
             options_as_typed(arguments, {"--cases", "--seed", "--steps", "--max-n", "--vectors",
                                          "--repeat", "--jobs", "--timeout"}));
}

struct Evidence {
  std::string folder{};
  std::string repeat{};
  std::string text{};
};

Evidence keep_evidence(const Arguments& arguments, const ConformResult& result,
                       const std::string& folder) {
  if (!result.failure) return {};
  try {
    save_evidence_in(*result.failure, folder);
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

Exit deliver_verdict(const Arguments& arguments, const ConformResult& result,
                     const std::string& folder, JunitFile& junit) {
  const Evidence evidence = keep_evidence(arguments, result, folder);
  return junit.deliver(
      result.passed() ? Exit::kHeld : Exit::kBroken, junit_with_evidence(result, evidence.text),
      arguments.has("--json") ? json_report(result, evidence.folder, evidence.repeat)
                              : describe(result, evidence.text));
}

}  // namespace gossip::cli
