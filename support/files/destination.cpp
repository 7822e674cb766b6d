#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <cstring>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/files/destination.hpp>
#include <gossipref/support/status/activity.hpp>

namespace gossip {
namespace {

std::filesystem::path real_folder_of(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored).parent_path(),
                                           ignored);
}

// Such as /proc/1/fd/1, which is how a container's main log is reached.
bool is_some_descriptor(const std::filesystem::path& path) {
  const std::filesystem::path folder = real_folder_of(path);
  return folder.filename() == "fd" && folder.native().starts_with("/proc/");
}

// The names under /dev are known by heart, since a bare container may lack them.
std::optional<int> own_descriptor(const std::filesystem::path& path) {
  if (path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  if (path.parent_path() != "/dev/fd" && real_folder_of(path) != real_folder_of("/proc/self/fd/0"))
    return std::nullopt;
  const std::string name = path.filename();
  int number = -1;
  const char* const end = name.data() + name.size();
  if (std::from_chars(name.data(), end, number).ptr != end) return std::nullopt;
  return number;
}

}  // namespace

Destination::Destination(const std::string& path) : path_(path == "-" ? "/dev/stdout" : path) {
  constexpr int kMostLinks = 40;
  for (int links = 0; links < kMostLinks; ++links) {
    descriptor_ = own_descriptor(path_);
    if (descriptor_ || is_some_descriptor(path_)) return;
    std::error_code is_no_link;
    const std::filesystem::path target = std::filesystem::read_symlink(path_, is_no_link);
    if (is_no_link) break;
    path_ = path_.parent_path() / target;
  }
  struct stat facts {};
  is_file_ = ::stat(path_.c_str(), &facts) == 0 ? S_ISREG(facts.st_mode)
                                                : errno == ENOENT && path_.has_filename();
}

bool Destination::shares(int descriptor) const {
  if (descriptor_ == descriptor) return true;
  struct stat ours {};
  struct stat theirs {};
  const int failed = descriptor_ ? ::fstat(*descriptor_, &ours) : ::stat(path_.c_str(), &ours);
  // Two texts do no harm to each other on a terminal, or in /dev/null.
  return failed == 0 && ::fstat(descriptor, &theirs) == 0 && !S_ISCHR(ours.st_mode) &&
         ours.st_dev == theirs.st_dev && ours.st_ino == theirs.st_ino;
}

int Destination::open_stream() const {
  if (descriptor_ == STDERR_FILENO) silence_heartbeat();
  if (!descriptor_) return ::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if ((::fcntl(*descriptor_, F_GETFL) & O_ACCMODE) == O_RDONLY) {
    errno = EBADF;
    return -1;
  }
  return ::fcntl(*descriptor_, F_DUPFD_CLOEXEC, 0);
}

bool Destination::make_folders() const {
  std::error_code error;
  if (path_.has_parent_path()) std::filesystem::create_directories(path_.parent_path(), error);
  errno = error.value();
  return !error;
}

void fail_to_write(const std::string& name) {
  throw InputError(fmt::format("cannot write {}: {}; choose a writable place with enough room",
                               name, std::strerror(errno)));
}

}  // namespace gossip
