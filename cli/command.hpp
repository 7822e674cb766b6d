// A subcommand as data, so that only parser.cpp needs the argument-parsing library.
#pragma once

#include <cstdint>
#include <gossipref/reference/draws.hpp>
#include <gossipref/support/files/descriptors.hpp>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gossip::cli {

enum class Exit {
  kHeld = 0,
  kBroken = 1,    // An invariant broke, runs differ, or a candidate failed.
  kBadInput = 2,  // Reached by throwing InputError.
  kMissed = 3,
};

struct Option {
  enum class Takes {
    kOne,
    kPath,     // One value, which names a file or a folder.
    kPaths,    // Files. After a positional, those that follow the first are under "NAME...".
    kMany,     // The option may be repeated; a positional takes all that are left.
    kCommand,  // Everything after "--", untouched.
  };
  std::string name;   // "--seed", "-o,--output", or a positional such as "TRACE".
  std::string value;  // What the help calls its value; empty for a flag or a positional.
  std::string help;
  Takes takes = Takes::kOne;

  [[nodiscard]] bool takes_one() const { return takes == Takes::kOne || takes == Takes::kPath; }
};

inline std::vector<Option> operator+(std::vector<Option> options, const std::vector<Option>& more) {
  options.insert(options.end(), more.begin(), more.end());
  return options;
}

// What was typed, under each option's last name. Every accessor throws InputError.
class Arguments {
 public:
  explicit Arguments(std::map<std::string, std::vector<std::string>> values)
      : values_(std::move(values)) {}

  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  // These two need the option to be there.
  [[nodiscard]] const std::string& text(const std::string& name) const;
  [[nodiscard]] std::uint64_t whole(const std::string& name, std::uint64_t least,
                                    std::uint64_t most) const;
  [[nodiscard]] std::optional<std::uint64_t> whole_if_given(const std::string& name,
                                                            std::uint64_t least,
                                                            std::uint64_t most) const;
  // The position among `names` of the one given; 0 if none was.
  [[nodiscard]] std::size_t choice(const std::string& name,
                                   std::span<const std::string_view> names) const;
  // The name of a file to write. Empty if the option was not given.
  [[nodiscard]] std::string output_if_given(const std::string& name) const;
  [[nodiscard]] Seed seed() const;
  // " --seed 7 --timeout 2", of those that were given, for a command that the user can paste.
  [[nodiscard]] std::string as_typed(std::initializer_list<std::string> names) const;
  void require(const std::string& name) const;
  void forbid_together(const std::string& one, const std::string& other) const;

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  std::vector<std::string> examples;  // Each without the program's name.
  Exit (*run)(const Arguments&);
  std::string exits;  // What each code but 2 means, for those that it can give.
};

// The position of `typed` among `names`, or an InputError that suggests the nearest.
std::size_t choose(std::string_view what, std::string_view typed,
                   std::span<const std::string_view> names);

// The program as it was called, for a command that the user can paste.
std::string own_name();

// To standard output. Throws InputError if it cannot be written.
void print(std::string_view text);
// The same, but to standard error if the file written to `path` has taken standard output.
void print_beside(const std::string& path, std::string_view text);
bool takes_standard_output(const std::string& path);

// Applies --threads to all parallel work from here on. Returns it, or 0 if it was not given.
unsigned apply_threads(const Arguments& arguments);
Option threads_option();

// Runs the command that the words name, or prints the help or the version. Throws InputError.
Exit dispatch(const std::vector<Command>& commands, std::vector<std::string> words);

}  // namespace gossip::cli
