// A JUnit file, which must never show an earlier run's result as this one's.
#pragma once

#include <gossipref/support/output_file.hpp>

#include "command.hpp"

namespace gossip::cli {

class JunitFile {
 public:
  // Does nothing without --junit. Refuses a name that is one of the inputs. A file then holds an
  // error until write(), however the program ends.
  JunitFile(std::string command, const Arguments& arguments);

  // Returns what `judge` does. If that throws, the file gets the cause.
  template <typename Judge>
  auto await(const Judge& judge) try {
    return judge();
  } catch (const std::exception& error) {
    write_error(error.what());
    throw;
  }
  // Writes the document and prints the text, each even if the other fails. A pass that could not be
  // delivered is no pass.
  Exit deliver(Exit exit, std::string_view document, std::string_view text);

 private:
  void write(std::string_view document);
  void write_error(const std::string& cause);

  std::string command_;
  std::string path_;
  std::optional<OutputFile> stream_;
};

// For a command line that may never have been parsed. If its --junit names a report of ours, that
// gives way to the cause.
void withdraw_earlier_junit(const std::vector<std::string>& words, const std::string& cause);

}  // namespace gossip::cli
