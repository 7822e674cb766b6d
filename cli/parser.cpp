#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/protocol.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/table.hpp>

#include "command.hpp"

namespace gossip::cli {
namespace {

constexpr const char* kExitCodes =
    "Exit codes: 0 all held; 1 an invariant broke, runs differ or a candidate failed;\n"
    "2 bad usage or unreadable input; 3 no invariant broke, but the run missed its goal.\n";

std::string overview(const std::vector<Command>& commands) {
  std::vector<TableRow> rows;
  std::string examples;
  for (const Command& command : commands) {
    rows.push_back({"  " + command.name, command.summary});
    examples += fmt::format("  gossipref {}\n", command.examples.front());
  }
  if (built_in_class()) {
    examples +=
        fmt::format("\nThis program has the protocol {1} built in, as in: {0} run {1} --n 1000\n",
                    own_name(), shell_word(built_in_class()->name));
  }
  return fmt::format(
      "gossipref: the checked reference for Haeupler and Malkhi, Optimal Gossip with Direct "
      "Addressing\n\n"
      "Usage: gossipref COMMAND [OPTIONS]\n       gossipref COMMAND --help\n       gossipref "
      "--version\n\n"
      "Commands:\n{}\nExamples:\n{}\n{}",
      text_table("ll", rows), examples, kExitCodes);
}

// Where a command may follow other words, either may be left out.
std::string help_for(const Command& command) {
  std::vector<std::string> positionals;
  bool takes_command = false;
  std::vector<TableRow> rows;
  for (const Option& option : command.options) {
    const char* dots = option.takes_one() ? "" : "...";
    const std::string spelled =
        option.name + (option.value.empty() ? "" : " " + option.value) + dots;
    const bool is_command = option.takes == Option::Takes::kCommand;
    if (!option.name.starts_with('-')) positionals.push_back((is_command ? "-- " : "") + spelled);
    takes_command |= is_command;
    rows.push_back({"  " + spelled, option.help});
  }
  std::string usage = "gossipref " + command.name + " [OPTIONS]";
  for (const std::string& words : positionals)
    usage += takes_command && positionals.size() > 1 ? " [" + words + "]" : " " + words;
  std::string examples;
  for (const std::string& example : command.examples) examples += "  gossipref " + example + "\n";
  return fmt::format(
      "{}\n\nUsage: {}\n\n{}\nSizes may be typed as 65536, 2^16 or 1e6.\n\nExamples:\n{}\n"
      "Exit codes: {}.\nBad usage, or a file that cannot be read or written, gives 2.\n",
      command.summary, usage, text_table("ll", rows), examples, command.exits);
}

std::string_view last_name(const Option& option) {
  return std::string_view(option.name).substr(option.name.rfind(',') + 1);
}

void refuse_extras(const Command& command, std::vector<std::string> extras) {
  std::erase(extras, "--");
  if (extras.empty()) return;
  if (!extras.front().starts_with("--")) {
    throw InputError(fmt::format("unexpected argument {}; see gossipref {} --help",
                                 quote(extras.front()), command.name));
  }
  std::vector<std::string_view> names;
  for (const Option& option : command.options) {
    if (option.name.starts_with('-')) names.push_back(last_name(option));
  }
  choose("option", extras.front().substr(0, extras.front().find('=')), names);
}

const Option* option_named(const Command& command, std::string_view word) {
  for (const Option& option : command.options) {
    for (const std::string_view name : split(option.name, ",")) {
      if (name.starts_with('-') && name == word) return &option;
    }
  }
  return nullptr;
}

// The library would take the next option for the value that was left out.
void refuse_options_as_values(const Command& command, const std::vector<std::string>& words) {
  for (std::size_t at = 0; at + 1 < words.size() && words[at] != "--"; ++at) {
    const Option* const option = option_named(command, words[at]);
    if (option == nullptr || option->value.empty()) continue;
    const std::string& value = words[++at];
    if (!value.starts_with("--") && value != "-h" && option_named(command, value) == nullptr)
      continue;
    const bool is_path =
        option->takes == Option::Takes::kPath || option->takes == Option::Takes::kPaths;
    throw InputError(
        fmt::format("{} needs its {}, but {} follows{}", words[at - 1], option->value, quote(value),
                    is_path ? "; for a file of that name, write " + shell_word("./" + value) : ""));
  }
}

// The library takes `--trace=` for `--trace`, and so the next word for its value.
std::vector<std::string> with_empty_values_apart(const Command& command,
                                                 std::vector<std::string> words) {
  for (auto word = words.begin(); word != words.end() && *word != "--"; ++word) {
    if (!word->starts_with("--") || !word->ends_with('=')) continue;
    const Option* const option = option_named(command, word->substr(0, word->size() - 1));
    if (option == nullptr || option->value.empty()) continue;
    word->pop_back();
    word = words.emplace(word + 1);
  }
  return words;
}

// Moves c out of `a --baseline b c`, to `values`. In `--baseline b c`, c is a positional.
void take_further_paths(const Command& command, std::vector<std::string>& words,
                        std::map<std::string, std::vector<std::string>>& values) {
  bool has_positional = false;
  std::string open;  // The option that takes the next word, unless that is an option too.
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (word->starts_with('-') && *word != "-") {
      const Option* const option = option_named(command, word->substr(0, word->find('=')));
      const bool takes_paths = option != nullptr && option->takes == Option::Takes::kPaths;
      open = takes_paths && has_positional ? option->name : "";
      const bool takes_next =
          option != nullptr && !option->value.empty() && word->find('=') == std::string::npos;
      if (takes_next && word + 1 != words.end()) ++word;
    } else if (open.empty()) {
      has_positional = true;
    } else {
      values[open + "..."].push_back(*word);
      word = words.erase(word) - 1;
    }
  }
}

// It also splits a word in brackets at its commas, as a list. No word of a command line can hold
// this mark, which keeps one whole.
constexpr char kKeepWhole = '\0';

std::vector<std::string> without_marks(std::vector<std::string> words) {
  for (std::string& word : words) std::erase(word, kKeepWhole);
  return words;
}

// In `run --n 8 -- cluster2`, the dashes only end the options. A program of that name needs a path.
bool ends_options_only(const Command& command, std::span<const std::string> from_dashes) {
  return command.options.front().name == "ALGORITHM" && from_dashes.size() > 1 &&
         is_reserved(split(from_dashes[1], ",").front());
}

// Empty if the help was asked for.
std::optional<Arguments> parse(const Command& command, std::vector<std::string> words) {
  words = with_empty_values_apart(command, std::move(words));
  refuse_options_as_values(command, words);
  std::map<std::string, std::vector<std::string>> values;
  take_further_paths(command, words, values);
  std::map<std::string, CLI::Option*> declared;
  CLI::App app;
  app.allow_extras();
  for (const Option& option : command.options) {
    const std::string name(last_name(option));
    if (option.takes == Option::Takes::kCommand) {
      auto dashes = std::find(words.begin(), words.end(), "--");
      if (ends_options_only(command, {dashes, words.end()})) dashes = words.end();
      if (words.end() - dashes > 1) values[name] = {dashes + 1, words.end()};
      words.erase(dashes, words.end());
    } else if (name.starts_with('-') && option.value.empty()) {
      declared[name] = app.add_flag(option.name)->disable_flag_override();
    } else {
      declared[name] = app.add_option(option.name)->expected(1);
      if (!option.takes_one()) declared[name]->take_all()->allow_extra_args(!name.starts_with('-'));
    }
  }
  for (std::string& word : words) {
    if (word.starts_with('[')) word.insert(word.begin(), kKeepWhole);
  }
  std::reverse(words.begin(), words.end());
  try {
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    std::string cause = printable(error.what());
    if (cause.ends_with(" missing")) cause = cause.substr(0, cause.find(':')) + " needs a value";
    throw InputError(fmt::format("{}; see gossipref {} --help", cause, command.name));
  }
  refuse_extras(command, without_marks(app.remaining()));
  for (const Option& option : command.options) {
    const auto found = declared.find(std::string(last_name(option)));
    if (found == declared.end() || found->second->count() == 0) continue;
    if (found->second->count() > 1 && option.takes_one()) {
      throw InputError(found->first + " is given more than once; keep one");
    }
    values[found->first] = without_marks(found->second->results());
  }
  return Arguments(std::move(values));
}

}  // namespace

Exit dispatch(const std::vector<Command>& commands, std::vector<std::string> words) {
  if (words.empty()) throw InputError("no command was given; see gossipref --help");
  if (words.front() == "help" && words.size() > 1) words = {words[1], "--help"};
  const std::string& first = words.front();
  if (first == "--help" || first == "-h" || first == "help" || first == "--version") {
    print(first == "--version" ? "gossipref " GOSSIPREF_VERSION "\n" : overview(commands));
    return Exit::kHeld;
  }
  std::vector<std::string_view> names;
  names.reserve(commands.size());
  for (const Command& command : commands) names.emplace_back(command.name);
  const Command& command = commands[choose("command", first, names)];
  const std::optional<Arguments> arguments = parse(command, {words.begin() + 1, words.end()});
  if (arguments) return command.run(*arguments);
  print(help_for(command));
  return Exit::kHeld;
}

}  // namespace gossip::cli
