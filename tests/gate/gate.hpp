// What the tests of the program among its surroundings share.
#pragma once

#include <gmock/gmock.h>

#include <common/program.hpp>
#include <string>

namespace gossip::testing {

// A correct candidate.
inline const std::string kOurs = "gossipref run --scenario - --trace -";

// Defines `await CONDITION` for a command, which gives up after a minute.
inline const std::string kAwait =
    "await() { for _ in {1..6000}; do eval \"$1\" && return; sleep 0.01; done; exit 90; }\n";

// In these namespaces the command is root, and may mount.
inline const std::string kUnshare = "unshare --map-root-user --mount ";

inline bool has_namespaces() {
  return Workspace().run(kUnshare + "--pid --fork mount -t tmpfs none .").exit == 0;
}

}  // namespace gossip::testing
