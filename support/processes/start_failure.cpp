#include <fmt/format.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <fstream>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/start_failure.hpp>

namespace gossip {
namespace {

using Obstacle = std::optional<std::string>;

bool is_there(const std::string& path) { return ::access(path.c_str(), F_OK) == 0; }

// The file that the system would run for this word, or else one that it would refuse to.
std::optional<std::string> file_for(const std::string& word) {
  if (word.empty() || word.find('/') != std::string::npos)
    return is_there(word) ? std::optional(word) : std::nullopt;
  const char* const folders = std::getenv("PATH");
  std::optional<std::string> refused;
  for (const std::string_view folder : split(folders != nullptr ? folders : "/bin:/usr/bin", ":")) {
    std::string path = std::filesystem::path(folder) / word;
    std::error_code ignored;
    if (::access(path.c_str(), X_OK) == 0 && !std::filesystem::is_directory(path, ignored))
      return path;
    if (!refused && is_there(path)) refused = path;
  }
  return refused;
}

std::string why_absent(const std::string& word, int error) {
  std::error_code ignored;
  const bool is_path = word.find('/') != std::string::npos;
  if (word.empty()) return "that word is empty; perhaps a variable was not set";
  if (word.ends_with('\r'))
    return "it ends in a carriage return; save the script that calls it with LF line ends";
  if (!is_path && is_there(word))
    return fmt::format("it is in this folder, but not on the PATH; write {}",
                       shell_word("./" + word));
  if (word.find('=') < word.find_first_of("/ "))
    return "no shell reads the command; to set a variable, put env before it";
  if (word.find_first_of(" \t") != std::string::npos)
    return "there is no program of that whole name; give a program and its arguments as separate "
           "words after --";
  if (word.starts_with('~')) return "no shell reads the command; write the home folder out";
  if (!is_path) return "there is no such program on the PATH; install it, or give its path";
  if (error != ENOENT) return fmt::format("{}; check its path", std::strerror(error));
  if (std::filesystem::is_symlink(word, ignored)) return "it is a link to nothing; mend the link";
  return "there is no such file; build it first, or check its path";
}

std::string first_bytes_of(const std::string& file) {
  std::string start(256, '\0');
  std::ifstream stream(file, std::ios::binary);
  stream.read(start.data(), static_cast<std::streamsize>(start.size()));
  start.resize(static_cast<std::size_t>(stream.gcount()));
  return start;
}

// Linux hands an interpreter the rest of the line as one argument.
Obstacle obstacle_in_script(std::string_view start) {
  if (!start.starts_with("#!")) return std::nullopt;
  const std::string_view line = start.substr(2, start.find('\n') - 2);
  if (line.ends_with('\r'))
    return "its #! line ends in a carriage return; save it with LF line ends, not CRLF";
  const std::string_view words = trim(line);
  std::string interpreter(words.substr(0, words.find_first_of(" \t")));
  const std::string_view argument = trim(words.substr(interpreter.size()));
  bool is_present = is_there(interpreter);
  if (is_present && interpreter.ends_with("/env") && !argument.starts_with('-')) {
    if (argument.find_first_of(" \t") != std::string_view::npos)
      return "its #! line gives env several words, which it takes for one; write env -S";
    interpreter = argument;
    is_present = file_for(interpreter).has_value();
  }
  if (!is_present) {
    return fmt::format("its interpreter {} is missing; install it, or mend the #! line",
                       quote(interpreter));
  }
  if (::access(file_for(interpreter).value_or(interpreter).c_str(), X_OK) == 0) return std::nullopt;
  return fmt::format("its interpreter {} has no run bit; mend the #! line", quote(interpreter));
}

Obstacle obstacle_in_format(std::string_view start, int error) {
  if (start.starts_with("\177ELF") && error == ENOENT) {
    return "the loader that it names is missing, so it was built for another C library or "
           "processor; build it on this system";
  }
  if (error != ENOEXEC) return std::nullopt;
  if (start.empty()) return "it is empty; build it again";
  if (start.starts_with("\177ELF"))
    return "it is built for another processor, or is no whole program; build it on this system";
  if (start.starts_with("MZ") || start.starts_with("\xCF\xFA\xED\xFE"))
    return "it is built for Windows or macOS; build it on this system";
  if (start.starts_with("\xEF\xBB\xBF#!") || start.starts_with("\xFF\xFE#"))
    return "a byte-order mark stands before its #! line; save it as UTF-8 without one";
  return "it does not begin with a #! line; add one, or put its interpreter before it";
}

Obstacle obstacle_in_file(const std::string& file, int error) {
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored)) return "it is a folder; name the program in it";
  if (struct statvfs mount{};
      ::statvfs(file.c_str(), &mount) == 0 && (mount.f_flag & ST_NOEXEC) != 0)
    return "its file system is mounted noexec; move it, or put its interpreter before it";
  if (::access(file.c_str(), X_OK) != 0) {
    return fmt::format("it has no run bit; use chmod +x {}, or put its interpreter before it",
                       shell_word(file));
  }
  const std::string start = first_bytes_of(file);
  return start.starts_with("#!") ? obstacle_in_script(start) : obstacle_in_format(start, error);
}

[[noreturn]] void refuse_program(const std::string& program, const std::string& cause) {
  throw InputError(fmt::format("cannot start {}: {}", quote(program), cause));
}

}  // namespace

void fail_to_start(const std::string& program, int error) {
  const std::optional<std::string> file = file_for(program);
  if (!file) refuse_program(program, why_absent(program, error));
  refuse_program(program, obstacle_in_file(*file, error).value_or(std::strerror(error)));
}

void require_startable(const std::string& program) {
  const std::optional<std::string> file = file_for(program);
  if (!file) refuse_program(program, why_absent(program, ENOENT));
  if (const Obstacle obstacle = obstacle_in_file(*file, 0)) refuse_program(program, *obstacle);
}

void require_interpreter(const std::string& program) {
  const std::optional<std::string> file = file_for(program);
  if (!file) return;
  if (const Obstacle obstacle = obstacle_in_script(first_bytes_of(*file)))
    refuse_program(program, *obstacle);
}

}  // namespace gossip
