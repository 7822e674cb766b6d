#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip {

OutputFile::OutputFile(const std::string& path)
    : name_(path == "-" ? "standard output" : printable(path)) {
  struct stat existing {};
  const bool exists = ::stat(path.c_str(), &existing) == 0;
  if (path == "-" || path == "/dev/stdout") {
    descriptor_ = ::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  } else if (path.empty() || (exists && !S_ISREG(existing.st_mode))) {
    descriptor_ = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || ::access(path.c_str(), W_OK) == 0) {
    open_temporary(path);
    if (exists && descriptor_ >= 0) ::fchmod(descriptor_, existing.st_mode & ACCESSPERMS);
  }
  if (descriptor_ < 0) fail();
}

void OutputFile::open_temporary(const std::string& path) {
  // Renaming onto a symbolic link would replace the link instead of its file.
  std::error_code error;
  std::filesystem::path target = std::filesystem::weakly_canonical(path, error);
  if (error) target = path;
  target_ = target.string();
  for (int attempt = 0; descriptor_ < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
    temporary_ =
        (target.parent_path() / fmt::format(".gossipref-{}-{}.partial", ::getpid(), attempt))
            .string();
    descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
  }
  if (descriptor_ >= 0) clean_up_.emplace(temporary_);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (clean_up_) clean_up_->run();
}

void OutputFile::write(std::string_view text) {
  buffer_ += text;
  if (buffer_.size() >= 1U << 16U) flush();
}

void OutputFile::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
  }
  buffer_.clear();
}

void OutputFile::commit() {
  flush();
  if (temporary_.empty()) return;
  if (::fsync(descriptor_) != 0 || ::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  clean_up_.reset();
}

void OutputFile::fail() const {
  throw InputError(fmt::format("cannot write {}: {}; choose a writable place with enough room",
                               name_, std::strerror(errno)));
}

void write_file(const std::string& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

void make_folder(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (!error) return;
  throw InputError(fmt::format("cannot make the folder {}: {}; choose a writable place",
                               quote(path), error.message()));
}

std::string evidence_path(const std::string& folder, std::string_view ending) {
  const bool is_writable = ::access(folder.c_str(), W_OK) == 0;
  const std::filesystem::path home =
      is_writable ? std::filesystem::path(folder) : std::filesystem::temp_directory_path();
  const std::string stem = (home / "gossipref-failure").lexically_normal().string();
  std::string path = stem + std::string(ending);
  std::error_code ignored;
  for (int copy = 2; std::filesystem::exists(path, ignored); ++copy)
    path = fmt::format("{}-{}{}", stem, copy, ending);
  return path;
}

void refuse_to_overwrite(const std::string& input, const std::string& output) {
  std::error_code error;
  if (input == "-" || !std::filesystem::is_regular_file(output, error) ||
      !std::filesystem::equivalent(input, output, error))
    return;
  throw InputError(
      fmt::format("{} is also the input; choose another name for the output", quote(output)));
}

}  // namespace gossip
