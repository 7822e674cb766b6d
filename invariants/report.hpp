// The outcome of a run, worked out from the summaries of its steps, whichever engine made them.
#pragma once

#include <gossipref/invariants/claims.hpp>
#include <gossipref/invariants/invariant.hpp>
#include <gossipref/reference/records.hpp>
#include <gossipref/reference/scenario.hpp>

namespace gossip {

// Consecutive steps of one procedure. A step without a procedure is a phase of its own.
struct Phase {
  std::string name{};
  StepNumber first_step = 0;
  StepNumber last_step = 0;
  Round rounds = 0;
  Costs costs{};
  Census census{};  // At its end.
};

enum class Verdict {
  kHeld,
  kViolation,  // An invariant broke: a bug.
  kMiss,       // No invariant broke, but the goal was not reached: bad luck or bad constants.
};
std::string_view name_of(Verdict verdict);

// Where a run missed: the first node that lacks the goal after the last round, or else the first
// to have the largest fan-in.
struct MissPlace {
  // These two differ only where no more is known than the step.
  Round first_round = 0;
  Round last_round = 0;
  std::optional<StepNumber> overloaded_step{};  // Set if fan-in is the cause.
  NodeId node = kNobody;                        // Nobody, if it is not known.
};

struct Report {
  Round rounds = 0;
  std::optional<Round> rounds_to_inform{};  // Only if the verdict is kHeld and all were informed.
  Costs costs{};
  Census census{};
  Digest digest{};
  std::vector<StepSummary> steps{};
  std::vector<Phase> phases{};
  std::vector<Violation> violations{};
  std::optional<std::string> miss{};  // Its cause. Never set together with a violation.
  std::vector<Claim> claims{};        // These do not bear on the verdict.
  bool is_cut = false;                // Node programs were stopped before all were done.
  std::uint64_t crashed = 0;
  std::optional<std::uint64_t> lost_calls{};  // Only in a run with faults that shows its calls.
  // After a miss, the first dozen live nodes that lack the goal, where the states are known.
  std::vector<NodeId> left_out{};
  std::uint64_t count_left_out = 0;
  std::optional<MissPlace> miss_place{};

  [[nodiscard]] Verdict verdict() const {
    if (!violations.empty()) return Verdict::kViolation;
    return miss ? Verdict::kMiss : Verdict::kHeld;
  }
};

// `start` is the census before the first step, and `digest` that of the last states. A run that
// stops early with no other violation breaks model.rounds.
Report make_report(const Scenario& scenario, const Census& start, std::vector<StepSummary> steps,
                   Digest digest, std::vector<Violation> violations = {});

// The same for a run of node programs: its scenario has no steps, and each summary is of one round.
Report report_on_rounds(const Scenario& scenario, const Census& start,
                        std::vector<StepSummary> rounds, Digest digest,
                        std::vector<Violation> violations);

}  // namespace gossip
