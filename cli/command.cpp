#include "command.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/files/destination.hpp>
#include <gossipref/support/machine/threads.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/grouped_digits.hpp>
#include <limits>

namespace gossip::cli {

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

const std::string& Arguments::text(const std::string& name) const {
  require(name);
  return values_.at(name).front();
}

std::uint64_t Arguments::whole(const std::string& name, std::uint64_t least,
                               std::uint64_t most) const {
  refuse_grouped_digits(text(name), name);
  return parse_whole(text(name), name, least, most);
}

std::optional<std::uint64_t> Arguments::whole_if_given(const std::string& name, std::uint64_t least,
                                                       std::uint64_t most) const {
  if (!has(name)) return std::nullopt;
  return whole(name, least, most);
}

std::size_t Arguments::choice(const std::string& name,
                              std::span<const std::string_view> names) const {
  return has(name) ? choose(name, text(name), names) : 0;
}

std::string Arguments::output_if_given(const std::string& name) const {
  if (has(name) && text(name).empty())
    throw InputError(name + " has an empty name; give a file, or - for standard output");
  return has(name) ? text(name) : "";
}

Seed Arguments::seed() const {
  return Seed{whole_if_given("--seed", 0, std::numeric_limits<std::uint64_t>::max()).value_or(1)};
}

std::string Arguments::as_typed(std::initializer_list<std::string> names) const {
  std::string typed;
  for (const std::string& name : names) {
    if (has(name)) typed += " " + name + " " + shell_word(text(name));
  }
  return typed;
}

void Arguments::require(const std::string& name) const {
  if (!has(name))
    throw InputError(fmt::format("{} is missing; add it, or see --help for examples", name));
}

void Arguments::forbid_together(const std::string& one, const std::string& other) const {
  if (has(one) && has(other))
    throw InputError(fmt::format("{} cannot go with {}; leave one out", one, other));
}

std::size_t choose(std::string_view what, std::string_view typed,
                   std::span<const std::string_view> names) {
  const auto found = std::find(names.begin(), names.end(), typed);
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
  throw InputError(fmt::format("unknown {} {}; {}", what, quote(typed), suggest(typed, names)));
}

std::string own_name() { return shell_word(program_invocation_name); }

void print(std::string_view text) { write_file("-", text); }

bool takes_standard_output(const std::string& path) {
  return !path.empty() && Destination(path).shares(STDOUT_FILENO);
}

void print_beside(const std::string& path, std::string_view text) {
  (takes_standard_output(path) ? say : print)(text);
}

unsigned apply_threads(const Arguments& arguments) {
  const auto threads =
      static_cast<unsigned>(arguments.whole_if_given("--threads", 1, 1024).value_or(0));
  choose_threads(threads);
  return threads;
}

Option threads_option() { return {"--threads", "K", "how many cores to use (default: all)"}; }

}  // namespace gossip::cli
