#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <gossipref/support/machine/control_groups.hpp>
#include <gossipref/support/memory.hpp>
#include <limits>
#include <optional>

namespace gossip {
namespace {

constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

// The number after `key` in a file of names and numbers.
std::optional<std::uint64_t> figure_in(const std::filesystem::path& path, std::string_view key) {
  std::ifstream file(path);
  std::uint64_t figure = 0;
  for (std::string word; file >> word;) {
    if (word == key && file >> figure) return figure;
  }
  return std::nullopt;
}

std::uint64_t left_after(std::uint64_t whole, std::uint64_t part) {
  return whole - std::min(whole, part);
}

std::uint64_t free_on_machine(const std::filesystem::path& root) {
  const auto kibibytes = figure_in(root / "proc/meminfo", "MemAvailable:");
  return kibibytes ? *kibibytes * 1024 : kUnlimited;
}

struct MemoryFiles {
  const char* limit;
  const char* usage;
  std::array<const char*, 2> cache_keys;
};

constexpr std::array kMemoryFiles{
    MemoryFiles{"memory.max", "memory.current", {"active_file", "inactive_file"}},
    MemoryFiles{"memory.limit_in_bytes",
                "memory.usage_in_bytes",
                {"total_active_file", "total_inactive_file"}}};

// A group's usage includes cached files, which the kernel gives up when the room is needed.
std::uint64_t left_in_control_groups(const std::filesystem::path& root) {
  std::uint64_t least = kUnlimited;
  for (const std::filesystem::path& group : control_groups("memory", root)) {
    for (const MemoryFiles& files : kMemoryFiles) {
      std::uint64_t limit = 0;
      std::uint64_t used = 0;
      if (!(std::ifstream(group / files.limit) >> limit)) continue;
      std::ifstream(group / files.usage) >> used;
      for (const char* key : files.cache_keys)
        used = left_after(used, figure_in(group / "memory.stat", key).value_or(0));
      least = std::min(least, left_after(limit, used));
    }
  }
  return least;
}

std::uint64_t left_by_ulimit(int resource, std::string_view usage_key,
                             const std::filesystem::path& root) {
  rlimit limit{};
  if (::getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return kUnlimited;
  return left_after(limit.rlim_cur,
                    figure_in(root / "proc/self/status", usage_key).value_or(0) * 1024);
}

}  // namespace

bool is_shortage(const std::exception& error) {
  return dynamic_cast<const Shortage*>(&error) != nullptr ||
         dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
}

std::uint64_t available_memory(const std::filesystem::path& root) {
  return std::min({free_on_machine(root), left_in_control_groups(root),
                   left_by_ulimit(RLIMIT_AS, "VmSize:", root),
                   left_by_ulimit(RLIMIT_DATA, "VmData:", root)});
}

void require_memory(std::uint64_t bytes, std::string_view work, std::string_view remedy) {
  constexpr std::uint64_t kAlwaysFits = std::uint64_t{8} << 20U;
  if (bytes <= kAlwaysFits) return;
  const std::uint64_t available = available_memory();
  if (bytes <= available) return;
  throw Shortage(fmt::format("{} needs about {} of memory, but only {} is available; {}", work,
                             spell_bytes(bytes), spell_bytes(available), remedy));
}

std::string spell_bytes(std::uint64_t bytes) {
  const double mebibytes = static_cast<double>(bytes) / (1U << 20U);
  return mebibytes < 1024 ? fmt::format("{:.0f} MiB", mebibytes)
                          : fmt::format("{:.1f} GiB", mebibytes / 1024);
}

}  // namespace gossip
