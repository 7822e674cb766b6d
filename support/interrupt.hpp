// What must not outlive the program when a signal ends it.
#pragma once

#include <sys/types.h>

#include <string>

namespace gossip {

// Makes SIGINT, SIGTERM and the other signals that ask a program to end run the clean-ups that
// exist at that moment, say how far the work got, and then end the program as they otherwise would.
// For main(); a library leaves signals alone.
void clean_up_on_interrupt();

// While one of these exists, an interrupt removes its file or kills its process group.
class OnInterrupt {
 public:
  explicit OnInterrupt(std::string file_to_remove);
  explicit OnInterrupt(pid_t group_to_kill);
  OnInterrupt(const OnInterrupt&) = delete;
  OnInterrupt& operator=(const OnInterrupt&) = delete;
  ~OnInterrupt();

  // Safe in a signal handler.
  void run() const;

 private:
  std::string file_;
  pid_t group_ = 0;
};

}  // namespace gossip
