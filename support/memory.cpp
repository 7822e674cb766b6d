#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <fstream>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/memory.hpp>
#include <limits>

namespace gossip {
namespace {

constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

std::uint64_t free_on_machine(const std::filesystem::path& root) {
  std::ifstream file(root / "proc/meminfo");
  std::uint64_t kibibytes = 0;
  for (std::string word; file >> word;) {
    if (word == "MemAvailable:" && file >> kibibytes) return kibibytes * 1024;
  }
  return kUnlimited;
}

// A limit on any ancestor binds too. Version 2 has one line "0::PATH"; version 1 has
// "N:memory:PATH".
std::uint64_t allowed_by_control_groups(const std::filesystem::path& root) {
  std::uint64_t least = kUnlimited;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool is_unified = line.starts_with("0::");
    if (!is_unified && line.find(":memory:") == std::string::npos) continue;
    const std::filesystem::path base =
        root / (is_unified ? "sys/fs/cgroup" : "sys/fs/cgroup/memory");
    std::filesystem::path group = line.substr(line.find(':', line.find(':') + 1) + 1);
    for (group = group.relative_path();; group = group.parent_path()) {
      std::ifstream file(base / group / (is_unified ? "memory.max" : "memory.limit_in_bytes"));
      if (std::uint64_t limit = 0; file >> limit) least = std::min(least, limit);
      if (group.empty()) break;
    }
  }
  return least;
}

std::uint64_t allowed_by_ulimit() {
  rlimit limit{};
  return ::getrlimit(RLIMIT_AS, &limit) == 0 ? limit.rlim_cur : kUnlimited;
}

}  // namespace

std::uint64_t available_memory(const std::filesystem::path& root) {
  return std::min({free_on_machine(root), allowed_by_control_groups(root), allowed_by_ulimit()});
}

void require_memory(std::uint64_t bytes, std::string_view work, std::string_view remedy) {
  constexpr std::uint64_t kAlwaysFits = std::uint64_t{8} << 20U;
  if (bytes <= kAlwaysFits) return;
  const std::uint64_t available = available_memory();
  if (bytes <= available) return;
  throw InputError(fmt::format("{} needs about {} of memory, but only {} is available; {}", work,
                               spell_bytes(bytes), spell_bytes(available), remedy));
}

std::string spell_bytes(std::uint64_t bytes) {
  const double mebibytes = static_cast<double>(bytes) / (1U << 20U);
  return mebibytes < 1024 ? fmt::format("{:.0f} MiB", mebibytes)
                          : fmt::format("{:.1f} GiB", mebibytes / 1024);
}

}  // namespace gossip
