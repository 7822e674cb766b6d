// Which runs each option reaches. One that does not reach all that is run is refused, or the user
// is told.
#pragma once

#include <gossipref/runs/setting.hpp>

#include "command.hpp"

namespace gossip::cli {

enum class Purpose {
  kRun,    // One protocol, in `run`, `fuzz` or `replay`.
  kPrint,  // Its plan, which is not run.
  kSweep,
  kServe,  // Its nodes, over the wire.
};

// Whole lines for standard error, which name the protocols that an option leaves as they are.
// Throws InputError for an option of a kind of protocol that is not among them.
std::string notes_on_scope(const Arguments& arguments, const std::vector<Protocol>& protocols,
                           Purpose purpose);
// The same for the run of a scenario file.
std::string notes_on_scenario(const Arguments& arguments, const RunRequest& request,
                              Purpose purpose);
// The same for the push-pull that `run` sets beside a node program.
std::string notes_on_push_pull(const Arguments& arguments);

}  // namespace gossip::cli
