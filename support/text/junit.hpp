// A verdict for a CI server.
#pragma once

#include <string>
#include <vector>

namespace gossip {

struct JunitCase {
  std::string name;
  double seconds = 0;
  std::string failure{};  // Empty if it passed.
};

// `command` is ours, such as "conform".
std::string junit_document(std::string_view command, const std::vector<JunitCase>& cases);
// For a run that reached no verdict.
std::string junit_error(std::string_view command, const std::string& cause);

}  // namespace gossip
