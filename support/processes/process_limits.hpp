// Refuses more child processes than the system will bear, before they are started.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <string_view>

namespace gossip {

inline constexpr std::uint64_t kMaxChildProcesses = 1024;

// For so many ChildProcess objects at once. Raises our own limit on open files, if that is enough.
// Throws InputError.
void require_room_for_processes(std::uint64_t count, std::string_view remedy);

// The system's limit on processes counts threads too. Both throw InputError: the first unless there
// is room for so many more copies of a process, and the second if so little is left that the limit
// may be why a program has just failed.
void require_room_for_copies(pid_t process, std::uint64_t copies, std::string_view remedy);
void rule_out_limit_on_processes();

// The bytes in memory that another copy of the process would not share; 0 if it has ended.
std::uint64_t unshared_memory_of(pid_t process);

}  // namespace gossip
