// The CSV of a sweep, which is also its only record of what is done.
#pragma once

#include <sys/types.h>

#include <gossipref/experiments/csv/rows.hpp>
#include <gossipref/support/files/descriptors.hpp>
#include <mutex>

namespace gossip::experiments {

inline std::string superseded_path(const std::string& path) { return path + ".superseded"; }

// The empty file that stands beside a CSV from the start of a sweep until one ends in order. Rows
// alone cannot tell a sweep that was killed from a smaller one.
std::string unfinished_path(const std::string& path);

// Grows by one whole line a run. A process that is killed can leave at most part of a last line,
// which the next one removes. Every failure is an InputError.
class SweepFile {
 public:
  // Creates or resumes the file, and locks it. A file that is not a sweep's is left as it is. "-"
  // is standard output; it, other descriptors, devices and pipes are only written to.
  // A new file, and one of version 2, gets at least the version `wanted`.
  explicit SweepFile(const std::string& path, CsvVersion wanted = CsvVersion::k2);
  SweepFile(const SweepFile&) = delete;
  SweepFile& operator=(const SweepFile&) = delete;
  ~SweepFile();

  [[nodiscard]] const std::string& path() const { return path_; }
  // As when it was last read or rewritten, without those appended since.
  [[nodiscard]] const std::vector<NumberedRow>& rows() const { return rows_; }
  // Throws if what was written cannot be read back.
  void read_again();
  // Throws if somebody else has replaced, removed or shortened the file, as append() does.
  void require_untouched() const;
  // A file stays at version 1 for as long as that can tell its rows' plans and hold their shares.
  [[nodiscard]] CsvVersion version() const { return version_; }
  // Puts a file of version 2 or later with the rows `kept` in this one's place, once the rows
  // `dropped` are safe at the end of superseded_path().
  void rewrite(std::vector<NumberedRow> kept, const std::vector<Row>& dropped);
  // May be called from any thread.
  void append(const Row& row);

 private:
  void lock();
  void resume();
  void write(std::string_view text);
  [[noreturn]] void fail() const;

  std::string path_;
  std::string name_;
  bool is_file_ = false;
  OwnedDescriptor file_;
  OwnedDescriptor replaced_;  // Still locked, against a sweep that opened it before.
  CsvVersion wanted_;
  CsvVersion version_;
  std::vector<NumberedRow> rows_;
  off_t size_ = 0;
  std::mutex mutex_;
  bool has_failed_ = false;
};

}  // namespace gossip::experiments
