// Which protocols each option applies to. One that does not reach all that is run is refused, or
// the user is told.
#pragma once

#include <gossipref/runs/protocol.hpp>

#include "command.hpp"

namespace gossip::cli {

enum class Company {
  kAlone,       // The protocol of `run` or `plan`. There is none for a scenario file.
  kSideBySide,  // Those of `sweep`, or the one of `node`.
};

// Whole lines for standard error, which name the protocols that an option leaves as they are.
// Throws InputError for an option of a kind of protocol that is not among them.
std::string notes_on_scope(const Arguments& arguments, const std::vector<Protocol>& protocols,
                           Company company);

// The same for the push-pull that `run` sets beside a node program.
std::string notes_on_yardstick(const Arguments& arguments);

std::string note_on(std::string_view option, std::string_view where);

}  // namespace gossip::cli
