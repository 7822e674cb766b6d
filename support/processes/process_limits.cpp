#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cctype>
#include <cstdlib>
#include <fstream>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/machine/control_groups.hpp>
#include <gossipref/support/processes/process_limits.hpp>

namespace gossip {
namespace {

std::uint64_t processes_by_open_files(std::uint64_t wanted) {
  constexpr rlim_t kForEach = 4;
  constexpr rlim_t kForUs = 32;
  rlimit files{};
  if (::getrlimit(RLIMIT_NOFILE, &files) != 0) return wanted;
  const rlimit raised{std::min<rlim_t>(files.rlim_max, wanted * kForEach + kForUs), files.rlim_max};
  if (raised.rlim_cur > files.rlim_cur && ::setrlimit(RLIMIT_NOFILE, &raised) == 0) files = raised;
  return (std::max(files.rlim_cur, kForUs) - kForUs) / kForEach;
}

// The first number after "KEY:" in a process's status; 0 if it has ended.
std::uint64_t figure_of(const std::filesystem::path& process, std::string_view key) {
  std::ifstream status(process / "status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(key)) return std::strtoull(line.c_str() + key.size(), nullptr, 10);
  }
  return 0;
}

std::uint64_t threads_of_user() {
  std::uint64_t threads = 0;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
    const bool is_process = std::isdigit(entry.path().filename().native().front()) != 0;
    if (is_process && figure_of(entry.path(), "Uid:") == ::getuid())
      threads += figure_of(entry.path(), "Threads:");
  }
  return threads;
}

// Of those wanted, how many more processes or threads may start.
std::uint64_t processes_by_quota(std::uint64_t wanted) {
  rlimit processes{};
  if (::geteuid() != 0 && ::getrlimit(RLIMIT_NPROC, &processes) == 0) {
    const std::uint64_t limit = processes.rlim_cur;
    wanted = std::min(wanted, limit - std::min(limit, threads_of_user()));
  }
  for (const std::filesystem::path& group : control_groups("pids", "/")) {
    std::uint64_t limit = 0;
    std::uint64_t used = 0;
    if (!(std::ifstream(group / "pids.max") >> limit)) continue;
    std::ifstream(group / "pids.current") >> used;
    wanted = std::min(wanted, limit - std::min(limit, used));
  }
  return wanted;
}

}  // namespace

void require_room_for_processes(std::uint64_t count, std::string_view remedy) {
  const auto require = [&](std::uint64_t most, const char* whose) {
    if (count <= most) return;
    throw InputError(
        fmt::format("{} processes are too many: {} allows {}; {}", count, whose, most, remedy));
  };
  require(kMaxChildProcesses, "our limit");
  require(processes_by_open_files(count), "the limit on open files");
  require(processes_by_quota(count), "the system's limit on processes");
}

void require_room_for_copies(pid_t process, std::uint64_t copies, std::string_view remedy) {
  const std::uint64_t each = figure_of(fmt::format("/proc/{}", process), "Threads:");
  const std::uint64_t room = processes_by_quota(copies * each);
  if (room == copies * each) return;
  throw InputError(
      fmt::format("{} more processes of {} threads are too many: the system's limit on processes "
                  "counts threads, "
                  "and allows {} more; {}",
                  copies, each, room, remedy));
}

void rule_out_limit_on_processes() {
  // About what Node.js or Java needs to start.
  constexpr std::uint64_t kUsualNeed = 16;
  const std::uint64_t room = processes_by_quota(kUsualNeed);
  if (room == kUsualNeed) return;
  throw InputError(fmt::format(
      "the program crashed or hung, but the system's limit on processes and threads allows only {} "
      "more, which may be the cause; raise that limit, or start fewer at once",
      room));
}

std::uint64_t unshared_memory_of(pid_t process) {
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
  std::uint64_t shared = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> mapped >> resident >> shared;
  return (resident - shared) * static_cast<std::uint64_t>(::sysconf(_SC_PAGESIZE));
}

}  // namespace gossip
