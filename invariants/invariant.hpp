// What must hold in every run, however unlucky. The names are stable.
#pragma once

#include <array>
#include <gossipref/reference/model.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gossip {

// How much of a run is on record. Each level includes those before it.
enum class Level { kSteps, kStates, kCalls };
inline constexpr std::array<std::string_view, 3> kLevelNames{"steps", "states", "calls"};
constexpr std::string_view name_of(Level level) {
  return kLevelNames.at(static_cast<std::size_t>(level));
}

// In the order in which they are reported: the narrower cause comes before its consequences.
enum class Invariant {
  kModelRange,
  kModelRounds,
  kModelFailedSilent,
  kModelFailedUnchanged,
  kModelOneCall,
  kModelContact,
  kModelKnownAddress,
  kModelKnownContent,
  kModelOneAnswer,
  kModelLearnedState,
  kMessageSize,
  kClusteringLeader,
  kClusteringActive,
  kRumorKept,
  kStepFrame,
  kSeedSingletons,
  kCoinCertain,
  kSizeExact,
  kDissolveLowerBound,
  kDissolveUntouched,
  kGrowthDecision,
  kResizeMembership,
  kResizeUpperBound,
  kResizeLowerBound,
  kResizeBalance,
  kResizeLeader,
  kResizeParts,
  kMergeWhole,
  kMergeTarget,
  kJoinOnlyUnclustered,
  kJoinOffer,
  kShareAllOrNone,
  kRumorSpread,
  kMedianCounter,
  kSprintBest,
  kProtocolCalls,
  kProtocolContent,
  // Only node programs are held to these, so all_invariants() leaves them out.
  kNodeCount,
  kNodeLocal,
  kNodeWire,
  // And to these only in a run with faults.
  kModelLoss,
  kModelCrash,
  // Only a C++ class can have properties.
  kNodeProperty,
};

struct InvariantFacts {
  Invariant invariant;
  std::string_view name;
  Level needs;
  std::string_view statement;
};

std::span<const InvariantFacts> all_invariants();
const InvariantFacts& facts_of(Invariant invariant);
std::string_view name_of(Invariant invariant);
// Which invariants a level allows, and which it does not, in one or two lines.
std::string describe_checks(Level checked);

struct Violation {
  Invariant invariant = Invariant::kModelRange;
  StepNumber step = 0;
  std::string step_text{};      // Empty in a run of node programs, whose steps are its rounds.
  Round round = 0;              // That of the first wrong call, or else the step's last.
  std::vector<NodeId> nodes{};  // The node to blame first; at most a dozen.
  std::string expected{};
  std::string actual{};
  std::string property{};  // Its name, for kNodeProperty.
};

// The name of its invariant, or "the property 'NAME'".
std::string rule_of(const Violation& violation);
// What broke and when, without a line end.
std::string headline_of(const Violation& violation);
// Several lines, for a person.
std::string describe(const Violation& violation);

}  // namespace gossip
