// What the judge can tell a command beyond what a Candidate is handed.
#pragma once

#include <gossipref/properties/conformance/candidate.hpp>

namespace gossip {

// Holds "steps" for a candidate that may answer at that level, and is unset otherwise.
inline constexpr const char* kLevelVariable = "GOSSIPREF_LEVEL";

struct Terms {
  bool invites_steps = false;
  double slowdown = 1;  // From other cases that share its core.
  // When to give up, if that is sooner than the candidate's own time ends.
  std::optional<std::chrono::steady_clock::time_point> deadline{};
};

// A candidate in this process is only called.
Answer ask(const Candidate& candidate, const Scenario& scenario, const Terms& terms);

}  // namespace gossip
