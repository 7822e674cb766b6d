// Writes a file whole or not at all, or a log as it comes.
#pragma once

#include <gossipref/support/interrupt.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace gossip {

// The text goes to a temporary file, which takes the target's place in commit(), or is copied into
// it where that would cut a link, change the owner or be refused. Until then an older file is
// untouched, unless no temporary file can be made anywhere. Missing folders are made. "-" is
// standard output; it, other descriptors, devices and pipes are added to directly. Every failure is
// an InputError.
class OutputFile {
 public:
  enum class Shown {
    kWhenWhole,
    kAtOnce,  // No temporary file and no buffer, so that what was written outlives any signal.
  };

  explicit OutputFile(const std::string& path, Shown shown = Shown::kWhenWhole);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view text);
  void commit();

 private:
  void open_stand_in();
  void open_temporary(const std::string& folder, mode_t mode);
  void flush();

  std::string name_;
  Shown shown_;
  std::string target_;
  std::string temporary_;
  std::optional<OnInterrupt> clean_up_;  // Empty when writing directly.
  bool can_rename_ = true;
  bool must_truncate_ = false;
  int descriptor_ = -1;
  std::string buffer_;
};

void write_file(const std::string& path, std::string_view text);

// With its parents; it may exist already.
void make_folder(const std::string& path);

// A name for the evidence of a failure that is not yet taken: "gossipref-failure" and the ending,
// in `folder`, or in the temporary folder if that cannot be written.
std::string evidence_path(const std::string& folder, std::string_view ending);

// Throws InputError if writing `output` would replace `input`.
void refuse_to_overwrite(const std::string& input, const std::string& output);

}  // namespace gossip
