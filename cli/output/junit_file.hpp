// The JUnit file of `conform`, which must never show an earlier run's result as this one's.
#pragma once

#include <gossipref/support/output_file.hpp>

#include "command.hpp"

namespace gossip::cli {

class JunitFile {
 public:
  // Does nothing without --junit. Refuses a name that is one of the inputs. A file then holds an
  // error until write(), however the program ends.
  explicit JunitFile(const Arguments& arguments);

  [[nodiscard]] const std::string& path() const { return path_; }
  void write(std::string_view document);
  // For a run that is about to end without a verdict. Never throws InputError.
  void write_error(const std::string& cause);

 private:
  std::string path_;
  std::optional<OutputFile> stream_;
};

// For a command line that may never have been parsed. If its --junit names a report of ours, that
// gives way to the cause.
void withdraw_earlier_junit(const std::vector<std::string>& words, const std::string& cause);

}  // namespace gossip::cli
