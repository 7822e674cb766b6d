#include <fmt/format.h>

#include <gossipref/support/output_file.hpp>
#include <limits>

#include "commands/commands.hpp"

namespace gossip::cli {
namespace {

Exit print_contacts(const Arguments& arguments) {
  const std::uint64_t n = arguments.whole("--n", 1, kMaxNodes);
  const std::uint64_t rounds = arguments.whole("--rounds", 1, std::numeric_limits<Round>::max());
  const Seed seed = arguments.seed();
  OutputFile output("-");
  output.write("round,node,contact\n");
  for (std::uint64_t round = 1; round <= rounds && n > 1; ++round) {
    for (const NodeId node : AllNodes{n}) {
      const NodeId callee = seeded_contact(seed, n, node, static_cast<Round>(round));
      output.write(fmt::format("{},{},{}\n", round, index(node), index(callee)));
    }
  }
  output.commit();
  return Exit::kHeld;
}

}  // namespace

Command contacts_command() {
  return {"contacts",
          "Print the table of random contacts as CSV",
          {{"--n", "N", "the number of nodes"},
           {"--rounds", "T", "the number of rounds"},
           {"--seed", "S", "default 1"}},
          {"contacts --n 8 --rounds 2"},
          print_contacts,
          "0 the table was printed"};
}

}  // namespace gossip::cli
