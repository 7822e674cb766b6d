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

// A Candidate that holds one of these is told the terms.
struct ProgramCandidate {
  std::function<Answer(const Scenario&, std::size_t most_bytes, const Terms&)> answer;

  Answer operator()(const Scenario& scenario, std::size_t most_bytes) const {
    return answer(scenario, most_bytes, {});
  }
};

// A candidate in this process is only called.
Answer ask(const Candidate& candidate, const Scenario& scenario, const Terms& terms);

}  // namespace gossip
