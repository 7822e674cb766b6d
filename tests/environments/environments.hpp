// What the tests of the program among its surroundings share.
#pragma once

#include <gmock/gmock.h>

#include <common/program.hpp>
#include <string>

namespace gossip::testing {

// A correct candidate.
inline const std::string kOurs = "gossipref run --scenario - --trace -";

// Defines `await CONDITION` for a command, which gives up after a minute. No job outlives it.
inline const std::string kAwait =
    "trap 'kill -KILL $(jobs -p) 2>/dev/null' EXIT\n"
    "await() { SECONDS=0; until eval \"$1\"; do ((SECONDS < 60)) || exit 90; sleep 0.01; done; }\n";

// In these namespaces the command is root, and may mount.
inline const std::string kUnshare = "unshare --map-root-user --mount ";

// As a container starts it. With the machine's /proc, LeakSanitizer would read of other processes.
inline const std::string kAsFirstProcess = kUnshare + "--pid --mount-proc --kill-child ";

inline bool has_namespaces() {
  return Workspace().run(kAsFirstProcess + "mount -t tmpfs none .").exit == 0;
}

}  // namespace gossip::testing
