// A child with pipes for its three streams, in a process group that ends with this object.
#pragma once

#include <sys/types.h>

#include <gossipref/support/files/descriptors.hpp>
#include <gossipref/support/interrupt.hpp>
#include <optional>
#include <string>
#include <vector>

namespace gossip {

struct Pipe {
  Pipe();

  OwnedDescriptor read_end;
  OwnedDescriptor write_end;
};

class ChildProcess {
 public:
  struct Ending {
    bool by_signal;
    int number;  // The signal, or the exit code.

    // "it exited with code 7"
    [[nodiscard]] std::string words() const;
  };

  // Each entry of `environment` is NAME=VALUE. Throws InputError if the command cannot be started.
  ChildProcess(std::vector<std::string> command, std::vector<std::string> environment);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  [[nodiscard]] pid_t id() const { return id_; }
  // Never waits. Throws InputError if the child proves never to have reached its interpreter.
  [[nodiscard]] std::optional<Ending> ending() const;

  // Both ends of `input` stay open here: a write then never raises SIGPIPE, and what the child left
  // unread can be counted.
  Pipe input;
  Pipe output;
  Pipe errors;

 private:
  pid_t id_ = 0;
  std::string program_;
  std::optional<OnInterrupt> clean_up_;
};

}  // namespace gossip
