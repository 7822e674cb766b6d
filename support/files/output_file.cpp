#include <fcntl.h>
#include <fmt/format.h>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/files/descriptors.hpp>
#include <gossipref/support/files/destination.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>
#include <map>
#include <utility>

namespace gossip {
namespace {

std::string temporary_folder() {
  std::error_code error;
  const std::filesystem::path folder = std::filesystem::temp_directory_path(error);
  return error ? "/tmp" : folder.string();
}

using Attributes = std::map<std::string, std::string>;

// Its access control list is one of them. Empty if one cannot be read.
std::optional<Attributes> attributes_of(const std::string& path) {
  std::string names(XATTR_LIST_MAX, '\0');
  const ssize_t size = ::listxattr(path.c_str(), names.data(), names.size());
  if (size < 0) return errno == ENOTSUP ? std::optional(Attributes()) : std::nullopt;
  Attributes attributes;
  for (const char* name = names.data(); name < names.data() + size; name += std::strlen(name) + 1) {
    std::string value(XATTR_SIZE_MAX, '\0');
    const ssize_t length = ::getxattr(path.c_str(), name, value.data(), value.size());
    if (length < 0) return std::nullopt;
    attributes[name] = value.substr(0, static_cast<std::size_t>(length));
  }
  return attributes;
}

// Also takes away what the copy has inherited from its folder. Returns whether the two now agree.
bool copy_attributes(const std::string& from, const std::string& to) {
  const std::optional<Attributes> wanted = attributes_of(from);
  if (!wanted) return false;
  for (const auto& [name, value] : attributes_of(to).value_or(Attributes())) {
    if (!wanted->contains(name)) ::removexattr(to.c_str(), name.c_str());
  }
  for (const auto& [name, value] : *wanted)
    ::setxattr(to.c_str(), name.c_str(), value.data(), value.size(), 0);
  return attributes_of(to) == wanted;
}

// The room is claimed first, so that a full disk leaves the old text as it was.
bool copy_between(int source, int target) {
  const off_t size = ::lseek(source, 0, SEEK_END);
  if (size > 0 && ::fallocate(target, FALLOC_FL_KEEP_SIZE, 0, size) != 0 &&
      (errno == ENOSPC || errno == EDQUOT))
    return false;
  std::string piece(std::size_t{1} << 16U, '\0');
  for (off_t done = 0; done < size;) {
    const ssize_t got = ::pread(source, piece.data(), piece.size(), done);
    if (got <= 0 || !write_all(target, {piece.data(), static_cast<std::size_t>(got)})) return false;
    done += got;
  }
  return ::ftruncate(target, size) == 0 && ::fsync(target) == 0;
}

// Returns errno, or 0.
int copy_into(const std::string& path, int source) {
  const OwnedDescriptor target(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
  return target.is_open() && copy_between(source, target.number()) ? 0 : errno;
}

}  // namespace

OutputFile::OutputFile(const std::string& path, Shown shown)
    : name_(path == "-" ? "standard output" : printable(path)), shown_(shown) {
  Destination destination(path);
  // To replace the file behind `>>log` would lose what it held, and all that we print later.
  if (destination.is_file() && destination.shares(STDOUT_FILENO)) destination = Destination("-");
  if (destination.is_file() && destination.shares(STDERR_FILENO))
    destination = Destination("/dev/stderr");
  if (!destination.is_file()) {
    descriptor_ = destination.open_stream();
  } else if (destination.make_folders()) {
    target_ = destination.file();
    if (shown == Shown::kWhenWhole) {
      open_stand_in();
    } else {
      descriptor_ = ::open(target_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, DEFFILEMODE);
    }
  }
  if (descriptor_ < 0) fail_to_write(name_);
}

void OutputFile::open_stand_in() {
  const std::string folder = std::filesystem::path(target_).parent_path();
  struct stat old {};
  if (::stat(target_.c_str(), &old) != 0) return open_temporary(folder, DEFFILEMODE);
  if (::access(target_.c_str(), W_OK) != 0) return;
  open_temporary(folder, S_IRUSR | S_IWUSR);
  if (descriptor_ >= 0) {
    can_rename_ = old.st_nlink == 1 && ::fchown(descriptor_, old.st_uid, old.st_gid) == 0 &&
                  copy_attributes(target_, temporary_) &&
                  ::fchmod(descriptor_, old.st_mode & ACCESSPERMS) == 0;
    return;
  }
  can_rename_ = false;
  open_temporary(temporary_folder(), S_IRUSR | S_IWUSR);
  if (descriptor_ >= 0) return;
  descriptor_ = ::open(target_.c_str(), O_WRONLY | O_CLOEXEC);
  must_truncate_ = true;
}

void OutputFile::open_temporary(const std::string& folder, mode_t mode) {
  for (int attempt = 0; descriptor_ < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
    temporary_ = std::filesystem::path(folder) /
                 fmt::format(".gossipref-{}-{}.partial", ::getpid(), attempt);
    descriptor_ = ::open(temporary_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  }
  if (descriptor_ >= 0) clean_up_.emplace(temporary_);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (clean_up_) clean_up_->run();
}

void OutputFile::write(std::string_view text) {
  buffer_ += text;
  if (shown_ == Shown::kAtOnce || buffer_.size() >= 1U << 16U) flush();
}

void OutputFile::flush() {
  if (std::exchange(must_truncate_, false) && ::ftruncate(descriptor_, 0) != 0)
    fail_to_write(name_);
  if (!write_all(descriptor_, buffer_)) fail_to_write(name_);
  buffer_.clear();
}

void OutputFile::commit() {
  flush();
  if (!clean_up_) return;
  if (::fsync(descriptor_) != 0) fail_to_write(name_);
  // A file that is mounted into a container refuses to be renamed over.
  const bool is_renamed = can_rename_ && ::rename(temporary_.c_str(), target_.c_str()) == 0;
  const int error = is_renamed ? 0 : copy_into(target_, descriptor_);
  if (!is_renamed && error == 0) clean_up_->run();
  clean_up_.reset();
  if (error == 0) return;
  throw InputError(fmt::format("cannot write {}: {}; what it should hold is kept in {}", name_,
                               std::strerror(error), printable(temporary_)));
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
  const std::filesystem::path home = is_writable ? folder : temporary_folder();
  const std::string stem = (home / "gossipref-failure").lexically_normal().string();
  std::string path = stem + std::string(ending);
  std::error_code ignored;
  for (int copy = 2; std::filesystem::exists(path, ignored); ++copy)
    path = fmt::format("{}-{}{}", stem, copy, ending);
  return path;
}

void refuse_to_overwrite(const std::string& input, const std::string& output) {
  std::error_code error;
  const std::string written = output == "-" ? "/dev/stdout" : output;
  if (!std::filesystem::is_regular_file(written, error) ||
      !std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, written, error))
    return;
  throw InputError(
      fmt::format("{} is also the input; choose another name for the output", quote(output)));
}

}  // namespace gossip
