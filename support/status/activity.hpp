// What the program is doing, for those who cannot see a progress bar.
#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string_view>
#include <thread>

namespace gossip {

// Words such as "judging, at 43%". The last that were noted hold; none mean "working".
void note_activity(std::string_view words);

// Says "gossipref: ", `before`, the activity and `after` as one line on standard error. Safe in
// a signal handler.
void say_activity(std::string_view before, std::string_view after = {});

// For when standard error carries a file, which no line may cut into. Safe in a signal handler.
void silence_heartbeat();

// While it exists, says the activity at every interval, unless standard error is a terminal. CI
// servers take a silent job for a dead one. It has a thread of its own, since one case or step may
// take many intervals.
class Heartbeat {
 public:
  // An interval of 0 is never.
  explicit Heartbeat(std::chrono::milliseconds interval);
  Heartbeat(const Heartbeat&) = delete;
  Heartbeat& operator=(const Heartbeat&) = delete;
  ~Heartbeat();

 private:
  void beat(std::chrono::milliseconds interval);

  std::mutex mutex_;
  std::condition_variable ended_;
  bool has_ended_ = false;
  std::thread thread_;
};

}  // namespace gossip
