// What the path of an output stands for.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace gossip {

class Destination {
 public:
  // "-" is standard output. Links are followed, also to a file that does not exist yet.
  explicit Destination(const std::string& path);

  // A regular file, or one that is yet to be made. Anything else is a stream: one of our
  // descriptors or another process's, a device or a pipe. A stream is only ever added to.
  [[nodiscard]] bool is_file() const { return is_file_; }
  [[nodiscard]] const std::filesystem::path& file() const { return path_; }
  // Whether text for it would mix with text for that descriptor of ours.
  [[nodiscard]] bool shares(int descriptor) const;

  // A new descriptor for a stream, or -1 and errno.
  [[nodiscard]] int open_stream() const;
  // Makes the folders that a file lacks. Returns false and sets errno if it cannot.
  [[nodiscard]] bool make_folders() const;

 private:
  std::filesystem::path path_;
  std::optional<int> descriptor_;
  bool is_file_ = false;
};

// The InputError for a failed write, from errno. `name` is safe to print.
[[noreturn]] void fail_to_write(const std::string& name);

}  // namespace gossip
