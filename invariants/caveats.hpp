// What a verdict does not vouch for. None of this changes the verdict.
#pragma once

#include <string>
#include <vector>

namespace gossip {

struct Caveat {
  std::string subject;  // One stable word, such as "coins". docs/lookup/traces.md lists them.
  std::string text;     // One line that stands alone, and is safe to print.
};

struct Caveats {
  std::vector<Caveat> trusted{};   // What was believed without being checked.
  std::vector<Caveat> warnings{};  // What was checked, is allowed, and is hard to believe.
};

// Whole lines. Says so if nothing was taken on trust.
std::string describe(const Caveats& caveats);

}  // namespace gossip
