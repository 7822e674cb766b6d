#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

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

std::uint64_t processes_by_quota(std::uint64_t wanted) {
  rlimit processes{};
  if (::geteuid() != 0 && ::getrlimit(RLIMIT_NPROC, &processes) == 0)
    wanted = std::min<std::uint64_t>(wanted, processes.rlim_cur);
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

std::uint64_t unshared_memory_of(pid_t process) {
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
  std::uint64_t shared = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> mapped >> resident >> shared;
  return (resident - shared) * static_cast<std::uint64_t>(::sysconf(_SC_PAGESIZE));
}

}  // namespace gossip
