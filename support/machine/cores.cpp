#include <sched.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <fstream>
#include <gossipref/support/cores.hpp>
#include <gossipref/support/machine/control_groups.hpp>
#include <gossipref/support/machine/threads.hpp>
#include <limits>
#include <thread>

namespace gossip {
namespace {

std::atomic<std::size_t> chosen_threads = 0;

std::size_t bound_cores() {
  cpu_set_t allowed{};
  if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return static_cast<std::size_t>(CPU_COUNT(&allowed));
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace

// No quota is "max" in version 2, and -1 in version 1.
double cpu_quota(const std::filesystem::path& root) {
  double least = std::numeric_limits<double>::infinity();
  for (const std::filesystem::path& group : control_groups("cpu", root)) {
    double quota = 0;
    double period = 0;
    std::ifstream(group / "cpu.max") >> quota >> period;
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
    if (quota > 0 && period > 0) least = std::min(least, quota / period);
  }
  return least;
}

double processor_share() {
  static const double quota = cpu_quota("/");
  return std::min(quota, static_cast<double>(bound_cores()));
}

std::size_t core_count() { return static_cast<std::size_t>(std::ceil(processor_share())); }

void choose_threads(std::size_t threads) { chosen_threads = threads; }

std::size_t thread_count() { return chosen_threads > 0 ? chosen_threads.load() : core_count(); }

}  // namespace gossip
