// The options with which `run` and `sweep` take a node program.
#pragma once

#include <gossipref/arena/program.hpp>
#include <gossipref/experiments/program_version.hpp>

#include "command.hpp"

namespace gossip::cli {

std::vector<Option> program_options();
// With which `explain` and `view` make a traced run again, to seek `what`.
std::vector<Option> search_options(const std::string& what);
std::chrono::seconds search_time_from(const Arguments& arguments, std::uint64_t usual);

std::chrono::milliseconds timeout_from(const Arguments& arguments);
std::optional<std::uint64_t> max_rounds_from(const Arguments& arguments);
// Its command is empty if there is none.
arena::ExternalProgram program_from(const Arguments& arguments);
// That of --name, or else one made from the command and its files.
std::string label_from(const Arguments& arguments, const experiments::NamedFiles& files);
// Throws InputError if writing `output` would replace a file that the command names.
void refuse_to_overwrite_program(const Arguments& arguments, const std::string& output);
// For a shell.
std::string command_text(const Arguments& arguments);

}  // namespace gossip::cli
