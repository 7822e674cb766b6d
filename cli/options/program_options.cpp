#include "options/program_options.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <gossipref/experiments/csv/label.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/files/destination.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip::cli {

std::vector<Option> program_options() {
  return {
      {"--max-rounds", "R", "cut a run of node programs here (default 1000)"},
      {"--hide-n", "", "do not tell node programs n"},
      {"--isolate", "", "start COMMAND once for each node; up to 1024"},
      {"--timeout", "SECONDS", "for COMMAND, from one answer to the next (default 10)"},
      {"--name", "LABEL", "what to call COMMAND (default: the name of its file)"},
      {"COMMAND", "", "your own node program, run without a shell", Option::Takes::kCommand},
  };
}

std::vector<Option> search_options(const std::string& what) {
  std::vector<Option> options = program_options();
  std::erase_if(options, [](const Option& option) {
    return option.name != "--isolate" && option.name != "--timeout" && option.name != "COMMAND";
  });
  options.back().help = "the node program that made the trace, if it is not one of ours";
  return std::vector<Option>{{"--seconds", "T", "stop after this long in seeking " + what}} +
         options;
}

std::chrono::seconds search_time_from(const Arguments& arguments, std::uint64_t usual) {
  return std::chrono::seconds(arguments.whole_if_given("--seconds", 0, 1'000'000).value_or(usual));
}

std::chrono::milliseconds timeout_from(const Arguments& arguments) {
  if (!arguments.has("--timeout")) return std::chrono::seconds(10);
  const std::optional<Fraction> seconds = read_number(arguments.text("--timeout"));
  if (seconds && seconds->of(1) <= 1'000'000 && seconds->of(1000) > 0)
    return std::chrono::milliseconds(seconds->of(1000));
  throw InputError(fmt::format("--timeout {} is no time; use 0.001 to 1000000 seconds",
                               quote(arguments.text("--timeout"))));
}

std::optional<std::uint64_t> max_rounds_from(const Arguments& arguments) {
  return arguments.whole_if_given("--max-rounds", 1, kMaxSteps);
}

arena::ExternalProgram program_from(const Arguments& arguments) {
  return {arguments.all("COMMAND"), timeout_from(arguments), arguments.has("--isolate"),
          !arguments.has("--no-check")};
}

std::string label_from(const Arguments& arguments, const experiments::NamedFiles& files) {
  const auto objection_to = [](const std::string& label) {
    return Protocol(label).users_class() != nullptr ? "is the name of the class that is built in"
                                                    : experiments::objection_to_label(label);
  };
  if (arguments.has("--name")) {
    const std::string& label = arguments.text("--name");
    const char* objection = objection_to(label);
    if (objection == nullptr) return label;
    throw InputError(fmt::format("--name {} {}; choose another", quote(label), objection));
  }
  // An interpreter comes before its script.
  const std::vector<std::string> command = arguments.all("COMMAND");
  std::size_t script = 1;
  while (script < files.size() && files[script].empty()) ++script;
  const std::string name = std::filesystem::path(command[script % files.size()]).filename();
  for (const std::string& label : {name, "my " + name}) {
    if (objection_to(label) == nullptr) return label;
  }
  return "program";
}

void refuse_to_overwrite_program(const Arguments& arguments, const std::string& output) {
  for (const std::string& word : arguments.all("COMMAND")) {
    // To the program, "-" and /dev/stdout are streams of its own.
    if (Destination(word).is_file()) refuse_to_overwrite(word, output);
  }
}

std::string command_text(const Arguments& arguments) {
  std::string text;
  for (const std::string& word : arguments.all("COMMAND"))
    text += (text.empty() ? "" : " ") + shell_word(word);
  return text;
}

}  // namespace gossip::cli
