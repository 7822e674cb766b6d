// Between a run and its judge.
#pragma once

#include <gossipref/invariants/judge.hpp>
#include <gossipref/invariants/rulebook.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/traces/run.hpp>

namespace gossip {

inline Rulebook rulebook_of(const Run& run) {
  return run.hosting() ? Rulebook::kModel : Rulebook::kSteps;
}

inline bool has_faults(const Run& run) { return run.hosting() && run.hosting()->faults; }

inline std::vector<Invariant> invariants_of(const Run& run, Level level) {
  return invariants_of(rulebook_of(run), level, has_faults(run));
}

// Of the last step that the judge has seen, or of the start.
inline Figures figures_of(const Judge& judge) {
  const std::vector<StepSummary>& done = judge.summaries();
  return figures_of(done.empty() ? StepSummary{.census = judge.start()} : done.back(),
                    digest_of(judge.states()));
}

}  // namespace gossip
