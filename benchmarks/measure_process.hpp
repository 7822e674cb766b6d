// Runs the real program in a process of its own, so that its peak memory is its own.
#pragma once

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <stdexcept>
#include <string>
#include <vector>

namespace gossip {

struct Usage {
  double seconds;
  double mebibytes;
};

// Throws unless the program exits with 0. Its standard output is dropped.
inline Usage measure_program(std::vector<std::string> words,
                             const std::string& program = GOSSIPREF_PROGRAM) {
  words.insert(words.begin(), program);
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t position = 0; position < words.size(); ++position)
    pointers[position] = words[position].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  const auto start = std::chrono::steady_clock::now();
  pid_t child = 0;
  int status = posix_spawn(&child, pointers[0], &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  rusage usage{};
  if (status != 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) {
    throw std::runtime_error("gossipref " + words.at(1) + " failed");
  }
  return {std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
          static_cast<double>(usage.ru_maxrss) / 1024};
}

}  // namespace gossip
