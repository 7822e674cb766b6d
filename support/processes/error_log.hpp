// What a child wrote to standard error. Python names an error at the end of its report, and Node,
// Java, Rust and the sanitizers at the start, which may itself follow any amount of logging.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace gossip {

// Keeps the first and the last 32 KiB.
class ErrorLog {
 public:
  void add(std::string_view text);
  // With a line in the place of whatever was dropped.
  [[nodiscard]] std::string text() const;

 private:
  std::string head_;
  std::string tail_;
  std::uint64_t bytes_seen_ = 0;
};

// The first and last lines, and those between that seem to name an error, under a heading and safe
// to print. Empty if there is no text.
std::string excerpt_of_errors(std::string_view errors);

}  // namespace gossip
