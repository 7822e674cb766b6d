#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <gossipref/experiments/sweep_file.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/files/decompression.hpp>
#include <gossipref/support/files/descriptors.hpp>
#include <gossipref/support/files/destination.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/letters.hpp>
#include <utility>

namespace gossip::experiments {
namespace {

// An editor may have added a byte-order mark or carriage returns; appending does no harm then.
std::string_view first_line_of(std::string_view text) {
  return trim(without_byte_order_mark(text.substr(0, text.find('\n'))));
}

// Whether a line lacks nothing but its line break.
bool is_whole_row(std::string_view line, CsvVersion version) {
  constexpr std::size_t kDigestDigits = 16;
  const CsvContent content = read_rows("", csv_header(version) + "\n" + std::string(line));
  if (content.rows.size() != 1) return false;
  const Row& row = content.rows.front().row;
  return version == CsvVersion::k1 ? row.digest.size() == kDigestDigits : !row.plan.empty();
}

OwnedDescriptor open_to_append(const std::string& path) {
  return OwnedDescriptor(
      ::open(path.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, DEFFILEMODE));
}

bool is_same(const struct stat& one, const struct stat& other) {
  return one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

bool is_same_file(const OwnedDescriptor& one, const OwnedDescriptor& other) {
  struct stat own {};
  struct stat others {};
  return ::fstat(one.number(), &own) == 0 && ::fstat(other.number(), &others) == 0 &&
         is_same(own, others);
}

}  // namespace

std::string unfinished_path(const std::string& path) {
  std::error_code failure;
  const std::string target = std::filesystem::is_symlink(path, failure)
                                 ? std::filesystem::canonical(path, failure).native()
                                 : path;
  return (failure ? path : target) + ".unfinished";
}

SweepFile::SweepFile(const std::string& path, CsvVersion wanted)
    : path_(path),
      name_(path == "-" ? "standard output" : printable(path)),
      wanted_(wanted),
      version_(wanted) {
  const Destination destination(path);
  is_file_ = destination.is_file();
  if (!is_file_) file_ = OwnedDescriptor(destination.open_stream());
  if (is_file_ && destination.make_folders()) file_ = open_to_append(path);
  if (!file_.is_open()) fail();
  if (!is_file_) {
    write(csv_header(version_) + "\n");
    return;
  }
  lock();
  resume();
  if (version_ >= CsvVersion::k2 && wanted > version_) rewrite(rows_, {});
  // In a folder that takes no new file, the sweep goes on without.
  const OwnedDescriptor mark(::open(unfinished_path(path_).c_str(),
                                    O_RDONLY | O_CREAT | O_NONBLOCK | O_CLOEXEC, DEFFILEMODE));
}

SweepFile::~SweepFile() {
  if (!is_file_ || std::uncaught_exceptions() > 0) return;
  std::error_code ignored;
  const std::string mark = unfinished_path(path_);
  if (std::filesystem::file_size(mark, ignored) == 0) std::filesystem::remove(mark, ignored);
}

void SweepFile::read_again() {
  if (!is_file_) {
    throw InputError(fmt::format(
        "the program changed during the sweep, so {} has rows of two versions; sweep again",
        name_));
  }
  require_untouched();
  resume();
}

void SweepFile::require_untouched() const {
  struct stat own {};
  struct stat named {};
  if (!is_file_ || (::fstat(file_.number(), &own) == 0 && ::stat(path_.c_str(), &named) == 0 &&
                    is_same(own, named) && own.st_size >= size_))
    return;
  throw InputError(fmt::format(
      "{} was replaced or shortened during the sweep; start the sweep again, and it will resume",
      name_));
}

// Some cluster file systems have no locks, and there the sweep goes on without one.
void SweepFile::lock() {
  if (::flock(file_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(fmt::format(
        "another sweep is writing {}; wait for it, or give each shard a file of its own", name_));
  }
}

void SweepFile::resume() {
  const auto size = static_cast<std::size_t>(::lseek(file_.number(), 0, SEEK_END));
  if (size > kMaxCsvBytes) {
    throw InputError(fmt::format("{} is over the limit of {} MiB; choose another name", name_,
                                 kMaxCsvBytes >> 20U));
  }
  std::string text(size, '\0');
  for (std::size_t done = 0; done < size;) {
    const ssize_t got = ::pread(file_.number(), &text[done], size - done, static_cast<off_t>(done));
    if (got <= 0) fail();
    done += static_cast<std::size_t>(got);
  }
  const std::string header = csv_header(version_) + "\n";
  if (header.starts_with(text)) {
    size_ = static_cast<off_t>(size);
    write(std::string_view(header).substr(size));
    return;
  }
  if (is_compressed(text))
    throw InputError(name_ + " is compressed, so it cannot be resumed; unpack it first");
  for (const CsvVersion version :
       {CsvVersion::k1, CsvVersion::k2, CsvVersion::k3, CsvVersion::k4}) {
    if (first_line_of(text) == csv_header(version)) version_ = version;
  }
  if (first_line_of(text) != csv_header(version_)) {
    throw InputError(fmt::format(
        "{} does not start with the header that sweep writes, so it cannot be resumed; choose "
        "another name",
        name_));
  }
  const std::size_t last_line = text.rfind('\n') + 1;
  const bool is_torn =
      last_line > 0 && !is_whole_row(std::string_view(text).substr(last_line), version_);
  if (is_torn) text.resize(last_line);
  CsvContent content = read_rows(name_, text, BadRows::kEndTheReading);
  if (content.unusable.count > 0)
    throw InputError(content.unusable.named.front() +
                     "; delete that line, and its run will be repeated");
  rows_ = std::move(content.rows);
  size_ = static_cast<off_t>(text.size());
  if (text.size() < size && ::ftruncate(file_.number(), static_cast<off_t>(text.size())) != 0)
    fail();
  if (!text.ends_with('\n')) write("\n");
}

void SweepFile::rewrite(std::vector<NumberedRow> kept, const std::vector<Row>& dropped) {
  const CsvVersion version = std::max(version_, wanted_);
  if (!dropped.empty()) {
    SweepFile superseded(superseded_path(path_), version);
    for (const Row& row : dropped) superseded.append(row);
    if (::fsync(superseded.file_.number()) != 0) superseded.fail();
  }
  OutputFile fresh(path_);
  fresh.write(csv_header(version) + "\n");
  for (const auto& [line, row] : kept) fresh.write(csv_line(row, version) + "\n");
  fresh.commit();
  OwnedDescriptor reopened = open_to_append(path_);
  if (!reopened.is_open()) fail();
  // A file that could not be replaced was written over, and our lock on it still holds.
  if (!is_same_file(reopened, file_)) replaced_ = std::exchange(file_, std::move(reopened));
  lock();
  version_ = version;
  rows_ = std::move(kept);
  size_ = ::lseek(file_.number(), 0, SEEK_END);
}

void SweepFile::append(const Row& row) { write(csv_line(row, version_) + "\n"); }

void SweepFile::write(std::string_view text) {
  const std::lock_guard lock(mutex_);
  // After a part of a line, another line would leave damage in the middle of the file.
  if (has_failed_) return;
  require_untouched();
  has_failed_ = !write_all(file_.number(), text);
  if (has_failed_) fail();
  size_ += static_cast<off_t>(text.size());
}

void SweepFile::fail() const { fail_to_write(name_); }

}  // namespace gossip::experiments
