// A copy of this process as it is now, for work that must not see what the process does later.
#pragma once

#include <sys/types.h>

#include <functional>
#include <mutex>
#include <string>

namespace gossip {

class Snapshot {
 public:
  using Sink = std::function<void(std::string_view)>;
  using Work = std::function<void(const std::string& input, const Sink& sink)>;
  static constexpr unsigned kMostSeconds = 30;

  // The copy has only the calling thread. Its open files lead nowhere, and it can open others only
  // to read them. Both throw std::system_error.
  explicit Snapshot(const Work& work);
  Snapshot(const Snapshot&) = delete;
  Snapshot& operator=(const Snapshot&) = delete;
  ~Snapshot();

  // Does the work in a new copy of the snapshot. Returns what it gave to the sink before it ended,
  // crashed, or ran out of time.
  std::string call(std::string_view input);

 private:
  std::mutex mutex_;
  pid_t owner_;
  int file_ = -1;    // Holds the input, and then the output.
  int socket_ = -1;  // One byte asks for a call, and one says how it went.
  pid_t keeper_ = -1;
};

}  // namespace gossip
