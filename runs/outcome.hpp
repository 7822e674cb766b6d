// All that is reported of a run, whichever engine made it.
#pragma once

#include <gossipref/arena/likely_cause.hpp>
#include <gossipref/invariants/rulebook.hpp>
#include <gossipref/runs/setting.hpp>

namespace gossip {

enum class EngineKind { kFast, kReference, kArena };
inline constexpr std::array<std::string_view, 3> kEngineNames{"fast", "reference", "arena"};

// What a verdict rests on.
struct Checks {
  Rulebook rulebook = Rulebook::kSteps;
  Level level = Level::kCalls;
  std::optional<arena::Locality> locality{};  // Of node programs that were watched as they ran.
  bool has_faults = false;
  bool has_properties = false;
};
std::vector<Invariant> invariants_of(const Checks& checks);

// What a node program is held beside, on the same contacts, failures, sources and faults.
struct ComparisonFigures {
  std::optional<Report> push_pull{};  // Empty if too many have failed for it to have a plan.
  // The least that Lemma 14 leaves open for informing every survivor. Empty without a live source,
  // or after a crash.
  std::optional<Round> least_rounds{};
};

struct Outcome {
  EngineKind engine = EngineKind::kReference;
  Report report;
  Checks checks;
  // A plan has none of these. The IDs are those of nodes_named_by(report).
  arena::Remarks remarks{};
  std::vector<std::uint64_t> wire_ids{};
  // These two are left to the caller, since they cost more runs.
  ComparisonFigures comparison{};
  const arena::LikelyCause* likely_cause = nullptr;
};

// What `run --json` prints.
std::string write_outcome(const RunRequest& request, const Outcome& outcome);
// Every violation, any likely cause, and what a program wrote to standard error. Whole lines.
std::string describe_violations(const Outcome& outcome);

}  // namespace gossip
