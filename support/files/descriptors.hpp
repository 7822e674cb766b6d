// File descriptors. Those that we did not open may be non-blocking, closed or full.
#pragma once

#include <unistd.h>

#include <string_view>
#include <utility>

namespace gossip {

// Closes its descriptor when it ends, or is given another.
class OwnedDescriptor {
 public:
  OwnedDescriptor() = default;
  explicit OwnedDescriptor(int number) : number_(number) {}
  OwnedDescriptor(OwnedDescriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  OwnedDescriptor& operator=(OwnedDescriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~OwnedDescriptor() {
    if (is_open()) ::close(number_);
  }

  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  // -1 unless it is open, which poll() skips.
  [[nodiscard]] int number() const { return number_; }

 private:
  int number_ = -1;
};

// As read() and write(), but they wait instead of failing with EINTR or EAGAIN.
ssize_t read_some(int descriptor, char* buffer, std::size_t capacity);
[[nodiscard]] bool write_all(int descriptor, std::string_view text);

// To standard error. What cannot be written there is dropped, and changes no exit code.
void say(std::string_view text);
// The same, but also dropped if nobody has been reading. Safe in a signal handler.
void say_in_passing(std::string_view text);

// A file that we open must not get the number of a closed standard stream, and with it that
// stream's text. Afterwards each of the three is open, and one that was closed fails when used.
void occupy_standard_streams();

}  // namespace gossip
