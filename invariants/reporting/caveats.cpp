#include <gossipref/invariants/caveats.hpp>

namespace gossip {

std::string describe(const Caveats& caveats) {
  std::string text = caveats.trusted.empty() ? "taken on trust: nothing\n" : "";
  for (const Caveat& caveat : caveats.trusted) text += "taken on trust: " + caveat.text + "\n";
  for (const Caveat& caveat : caveats.warnings) text += "warning: " + caveat.text + "\n";
  return text;
}

}  // namespace gossip
