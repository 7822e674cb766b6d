#include <fmt/format.h>
#include <gmock/gmock.h>
#include <sys/wait.h>

#include <common/program.hpp>
#include <cstdlib>
#include <fstream>
#include <gossipref/support/printable.hpp>
#include <sstream>

namespace gossip::testing {

Workspace::Workspace() {
  std::string pattern = (std::filesystem::temp_directory_path() / "gossipref-test-XXXXXX").string();
  if (::mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("no temporary folder");
  folder_ = std::filesystem::path(pattern) / "work";
  std::filesystem::create_directory(folder_);
}

Workspace::~Workspace() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_.parent_path(), ignored);
}

Outcome Workspace::run(const std::string& command) const {
  write("../command", command);
  const std::string line = fmt::format(
      "cd {} && PATH={}:\"$PATH\" SOURCE={} bash -o pipefail ../command >../out 2>../error "
      "</dev/null",
      shell_word(folder_.string()), shell_word(GOSSIPREF_BINARY_DIR),
      shell_word(GOSSIPREF_SOURCE_DIR));
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read("../out"),
          read("../error")};
}

std::string Workspace::output_of(const std::string& command) const {
  const Outcome outcome = run(command);
  EXPECT_EQ(outcome.exit, 0) << command << "\n" << outcome.out << outcome.error;
  return outcome.out;
}

void Workspace::expect_refusal(const std::string& command, const std::string& cause) const {
  SCOPED_TRACE(command);
  const Outcome outcome = run(command);
  EXPECT_EQ(outcome.exit, 2);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.error, ::testing::HasSubstr(cause));
  EXPECT_EQ(std::count(outcome.error.begin(), outcome.error.end(), '\n'), 1) << outcome.error;
}

void Workspace::write(const std::string& name, std::string_view content) const {
  std::ofstream(folder_ / name, std::ios::binary) << content;
}

std::string Workspace::read(const std::string& name) const { return read_file(folder_ / name); }

std::string read_file(const std::filesystem::path& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return content.str();
}

std::string as_utf16(std::string_view text, bool big_endian) {
  std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char letter : text)
    bytes += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return bytes;
}

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

}  // namespace gossip::testing
