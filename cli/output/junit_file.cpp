#include "output/junit_file.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <fstream>
#include <gossipref/properties/conformance/verdict.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/files/destination.hpp>

#include "options/program_options.hpp"

namespace gossip::cli {
namespace {

std::vector<std::string> inputs_of(const Arguments& arguments) {
  std::vector<std::string> inputs;
  if (arguments.has("--scenario")) inputs.push_back(arguments.text("--scenario"));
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
  return start.starts_with("<?xml") && start.find("\"gossipref conform\"") != std::string::npos;
}

}  // namespace

void withdraw_earlier_junit(const std::vector<std::string>& words, const std::string& cause) {
  constexpr std::string_view kJoined = "--junit=";
  for (std::size_t at = 1; at < words.size() && words[at] != "--"; ++at) {
    const bool is_joined = words[at].starts_with(kJoined);
    if (!is_joined && words[at - 1] != "--junit") continue;
    const std::string path = words[at].substr(is_joined ? kJoined.size() : 0);
    try {
      if (is_our_report(path)) write_file(path, junit_error(cause));
    } catch (const InputError&) {
      // The caller is about to give the cause, which may well be this.
    }
  }
}

JunitFile::JunitFile(const Arguments& arguments) : path_(arguments.output_if_given("--junit")) {
  if (path_.empty()) return;
  refuse_to_overwrite_program(arguments, path_);
  for (const std::string& input : inputs_of(arguments)) refuse_to_overwrite(input, path_);
  const Destination destination(path_);
  if (destination.is_file() && !destination.shares(STDOUT_FILENO) &&
      !destination.shares(STDERR_FILENO)) {
    write(junit_error("conform was ended, or is still running, and has reached no verdict"));
  } else {
    stream_.emplace(path_);
  }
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
  try {
    write(junit_error(cause));
  } catch (const InputError& error) {
    say(fmt::format("gossipref: {}\n", error.what()));
  }
}

}  // namespace gossip::cli
