#include <fmt/format.h>

#include <gossipref/arena/remarks.hpp>
#include <gossipref/invariants/wording.hpp>

namespace gossip::arena {

std::string describe_on_wire(const Violation& violation, std::span<const std::uint64_t> wire_ids) {
  std::string names;
  for (std::size_t nth = 0; nth < wire_ids.size(); ++nth) {
    names += fmt::format("{}node {} has the ID {}", nth == 0 ? "  wire:     " : ", and ",
                         words(violation.nodes.at(nth)), wire_ids[nth]);
  }
  return describe(violation) + (names.empty() ? "" : names + "\n");
}

}  // namespace gossip::arena
