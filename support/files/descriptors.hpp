// Reading and writing descriptors that we did not open: they may be non-blocking, closed or full.
#pragma once

#include <sys/types.h>

#include <string_view>

namespace gossip {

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
