// The one place where a run meets its engine.
#pragma once

#include <gossipref/runs/outcome.hpp>

namespace gossip {

// How a run is made. None of this changes its states.
struct Method {
  EngineKind engine = EngineKind::kFast;  // For a plan. A node program always has the arena.
  bool measure_fan_in = false;            // The other two engines always do.
  unsigned threads = 1;                   // Not of the reference; 0 is every core.
  bool is_checked = true;                 // Whether the reference's states and calls are judged.
  Level level = Level::kSteps;            // The least that the run must show.
  arena::ExternalProgram program{};       // For a request that names no protocol of ours.
  std::optional<arena::UsersClass> users_class{};  // If given, the nodes of every request.
  bool is_traced = false;                          // Only then are the notes of a class kept.
};

// An upper estimate of the run's memory. Throws InputError if it cannot be made even once.
std::uint64_t require_runnable(const RunRequest& request, const Method& method);

// These two need require_runnable() to have passed, for this seed or another.
std::unique_ptr<LiveRun> start_run(const RunRequest& request, const Method& method);
// `watch` is handed the fresh run, and may advance it as far as it likes.
Outcome make_run(const RunRequest& request, const Method& method,
                 const std::function<void(LiveRun&)>& watch = {});
// The fast engine counts calls without naming their callee. After a miss by fan-in this runs it
// again up to that step, and names the node and the round from the states, if those fit in memory.
void locate_overload(const RunRequest& request, const Method& method, Report& report);
// Where somebody's program has failed, runs it again in small ways to find a likely cause.
void add_likely_cause(const RunRequest& request, const Method& method, Outcome& outcome);

}  // namespace gossip
