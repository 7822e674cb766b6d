#include "output/junit_file.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <fstream>
#include <functional>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/files/destination.hpp>
#include <gossipref/support/text/junit.hpp>

#include "options/program_options.hpp"

namespace gossip::cli {
namespace {

std::vector<std::string> inputs_of(const Arguments& arguments) {
  std::vector<std::string> inputs;
  for (const char* name : {"--scenario", "RUNS", "--baseline"}) {
    for (const std::string& path : arguments.all(name)) inputs.push_back(path);
  }
  if (!arguments.has("--vectors")) return inputs;
  std::error_code ignored;  // Reading them reports it.
  for (const auto& entry :
       std::filesystem::directory_iterator(arguments.text("--vectors"), ignored)) {
    const std::filesystem::path& path = entry.path();
    if (path.extension().native().starts_with(".json") || path.filename() == "SHA256SUMS")
      inputs.push_back(path);
  }
  return inputs;
}

bool is_our_report(const std::string& path) {
  if (!Destination(path).is_file()) return false;
  std::string start(200, '\0');
  std::ifstream(path).read(start.data(), static_cast<std::streamsize>(start.size()));
  return start.starts_with("<?xml") &&
         start.find("<testsuite name=\"gossipref ") != std::string::npos;
}

// Returns whether it could be written. If not, the user is told why.
bool try_to_write(const std::function<void()>& output) try {
  output();
  return true;
} catch (const InputError& error) {
  say(fmt::format("gossipref: {}\n", error.what()));
  return false;
}

}  // namespace

void withdraw_earlier_junit(const std::vector<std::string>& words, const std::string& cause) {
  constexpr std::string_view kJoined = "--junit=";
  const bool is_other = !words.empty() && (words.front() == "fuzz" || words.front() == "gate");
  const std::string command = is_other ? words.front() : "conform";
  for (std::size_t at = 1; at < words.size() && words[at] != "--"; ++at) {
    const bool is_joined = words[at].starts_with(kJoined);
    if (!is_joined && words[at - 1] != "--junit") continue;
    const std::string path = words[at].substr(is_joined ? kJoined.size() : 0);
    try {
      if (is_our_report(path)) write_file(path, junit_error(command, cause));
    } catch (const InputError&) {
      // The caller is about to give the cause, which may well be this.
    }
  }
}

JunitFile::JunitFile(std::string command, const Arguments& arguments)
    : command_(std::move(command)), path_(arguments.output_if_given("--junit")) {
  if (path_.empty()) return;
  refuse_to_overwrite_program(arguments, path_);
  for (const std::string& input : inputs_of(arguments)) refuse_to_overwrite(input, path_);
  const Destination destination(path_);
  if (destination.is_file() && !destination.shares(STDOUT_FILENO) &&
      !destination.shares(STDERR_FILENO)) {
    write(junit_error(command_,
                      command_ + " was ended, or is still running, and has reached no verdict"));
  } else {
    stream_.emplace(path_);
  }
}

Exit JunitFile::deliver(Exit exit, std::string_view document, std::string_view text) {
  // First, since printing to a pipe that nobody reads ends the program.
  const bool is_written = try_to_write([&] { write(document); });
  const bool is_printed = try_to_write([&] { print_beside(path_, text); });
  return exit == Exit::kHeld && !(is_written && is_printed) ? Exit::kBadInput : exit;
}

void JunitFile::write(std::string_view document) {
  if (stream_) {
    stream_->write(document);
    stream_->commit();
  } else if (!path_.empty()) {
    write_file(path_, document);
  }
}

void JunitFile::write_error(const std::string& cause) {
  try_to_write([&] { write(junit_error(command_, cause)); });
}

}  // namespace gossip::cli
