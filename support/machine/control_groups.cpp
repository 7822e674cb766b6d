#include <algorithm>
#include <fstream>
#include <gossipref/support/machine/control_groups.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip {

// Version 2 has one line "0::PATH"; version 1 has lines such as "4:cpu,cpuacct:PATH".
std::vector<std::filesystem::path> control_groups(std::string_view controller,
                                                  const std::filesystem::path& root) {
  std::vector<std::filesystem::path> folders;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string_view> fields = split(line, ":");
    if (fields.size() < 3) continue;
    const std::vector<std::string_view> named = split(fields[1], ",");
    const bool is_unified = fields[1].empty();
    if (!is_unified && std::find(named.begin(), named.end(), controller) == named.end()) continue;
    const std::filesystem::path base = root / "sys/fs/cgroup" / (is_unified ? "" : controller);
    std::filesystem::path group = line.substr(fields[0].size() + fields[1].size() + 2);
    for (group = group.relative_path();; group = group.parent_path()) {
      folders.push_back(base / group);
      if (group.empty()) break;
    }
  }
  return folders;
}

}  // namespace gossip
