#include <fmt/format.h>

#include <array>
#include <gossipref/invariants/invariant.hpp>
#include <gossipref/invariants/wording.hpp>

namespace gossip {
namespace {

using enum Invariant;
using enum Level;

constexpr std::array<InvariantFacts, 43> kInvariants{{
    {kModelRange, "model.range", kStates, "there are n states, and every ID lies in 0..n-1"},
    {kModelRounds, "model.rounds", kSteps,
     "steps come in order, take their fixed rounds, and make their calls within them"},
    {kModelFailedSilent, "model.failed-silent", kCalls, "a failed node neither calls nor answers"},
    {kModelFailedUnchanged, "model.failed-unchanged", kStates,
     "a failed node never changes, and no node fails during a run"},
    {kModelOneCall, "model.one-call", kCalls,
     "a node starts at most one call a round, which has at most one reply"},
    {kModelContact, "model.contact", kCalls, "a random call goes to u(v, t)"},
    {kModelKnownAddress, "model.known-address", kCalls,
     "a direct call goes to an ID that the caller learned in an earlier round"},
    {kModelKnownContent, "model.known-content", kCalls,
     "a node sends only IDs and a rumor that it had at the start of the round"},
    {kModelOneAnswer, "model.one-answer", kCalls, "a node gives all callers of a round one answer"},
    {kModelLearnedState, "model.learned-state", kCalls,
     "a node holds only IDs that it learned, and is informed only if a message told it"},
    {kMessageSize, "message.size", kCalls,
     "a message holds one ID, one count or the rumor, and a flag; a resize lists at most "
     "max(1, floor(size/s)) IDs, and median-counter sends its count with the rumor"},
    {kClusteringLeader, "clustering.leader", kStates,
     "a node follows nobody, or a live node that follows itself"},
    {kClusteringActive, "clustering.active", kStates,
     "members agree with their leader on being active, and unclustered nodes are inactive"},
    {kRumorKept, "rumor.kept", kStates, "nobody forgets the rumor"},
    {kStepFrame, "step.frame", kStates, "a step changes only the fields that are its business"},
    {kSeedSingletons, "seed.singletons", kStates,
     "after a seed, every cluster is an active singleton"},
    {kCoinCertain, "coin.certain", kStates, "a coin of probability 1 always wins, and of 0 never"},
    {kSizeExact, "size.exact", kStates, "every member learns the true size of its cluster"},
    {kDissolveLowerBound, "dissolve.lower-bound", kStates,
     "the members of a cluster below s end up unclustered"},
    {kDissolveUntouched, "dissolve.untouched", kStates,
     "a dissolve leaves everybody else as they were"},
    {kGrowthDecision, "growth.decision", kStates,
     "a growth check stops exactly the active clusters that are large enough and grew too little, "
     "and moves nobody whom it does not resize"},
    {kResizeMembership, "resize.membership", kStates,
     "a resize keeps every node in a part of its own cluster, as active as it was"},
    {kResizeUpperBound, "resize.upper-bound", kStates, "no part is above 2s-1"},
    {kResizeLowerBound, "resize.lower-bound", kStates, "no part is newly below s"},
    {kResizeBalance, "resize.balance", kStates, "the parts of a cluster differ by at most one"},
    {kResizeLeader, "resize.leader", kStates, "the largest ID of a part leads it"},
    {kResizeParts, "resize.parts", kStates,
     "there are max(1, floor(size/s)) parts, each a run of consecutive members by ID, with the "
     "remainder spread as the split prescribes"},
    {kMergeWhole, "merge.whole", kStates, "a merge moves whole clusters, and no unclustered node"},
    {kMergeTarget, "merge.target", kStates,
     "a cluster moves exactly when its step's rule says so, to a leader that was offered to it"},
    {kJoinOnlyUnclustered, "join.only-unclustered", kStates,
     "recruiting and pulling move only unclustered nodes"},
    {kJoinOffer, "join.offer", kStates,
     "an unclustered node joins exactly when a cluster reaches it, and joins one that did"},
    {kShareAllOrNone, "share.all-or-none", kStates,
     "a share informs all of a cluster whose leader has or is sent the rumor, and nobody else"},
    {kRumorSpread, "rumor.spread", kStates,
     "pushing or pulling the rumor informs exactly the nodes that it reaches"},
    {kMedianCounter, "median.counter", kStates, "a node's counter moves as the median rule says"},
    {kSprintBest, "sprint.best", kStates,
     "best is the smallest ID heard while uninformed, and lead is the best of a round ago"},
    {kProtocolCalls, "protocol.calls", kCalls,
     "each round has exactly the calls that its step prescribes"},
    {kProtocolContent, "protocol.content", kCalls,
     "each call carries what its step prescribes, which agrees with the states"},
    {kNodeCount, "node.count", kCalls, "a count is at most 2 to the bits that it is charged"},
    {kNodeLocal, "node.local", kCalls, "a node's answers depend on its own lines alone"},
    {kNodeWire, "node.wire", kCalls, "a program answers each line with one valid line, in time"},
    {kModelLoss, "model.loss", kCalls,
     "a call is lost exactly when the faults say so, and then brings nothing"},
    {kModelCrash, "model.crash", kStates, "a node crashes exactly when the faults say so"},
    {kNodeProperty, "node.property", kCalls, "the properties that come with a C++ class hold"},
}};

}  // namespace

std::span<const InvariantFacts> all_invariants() {
  return std::span(kInvariants).first(static_cast<std::size_t>(kNodeCount));
}

const InvariantFacts& facts_of(Invariant invariant) {
  return kInvariants.at(static_cast<std::size_t>(invariant));
}

std::string_view name_of(Invariant invariant) { return facts_of(invariant).name; }

std::string describe_checks(Level checked) {
  std::size_t count = 0;
  std::string skipped;
  for (const InvariantFacts& facts : all_invariants()) {
    count += facts.needs <= checked ? 1 : 0;
    if (facts.needs > checked) skipped += fmt::format(" {}", facts.name);
  }
  if (checked == kCalls) {
    return fmt::format(
        "checked: all {} invariants, the rules that must hold whatever the luck, after every "
        "step\n",
        count);
  }
  const std::string some =
      fmt::format("checked: {} of {} invariants", count, all_invariants().size());
  if (checked == kSteps)
    return some + ", that each step took its rounds; the others need states or calls\n";
  return fmt::format("{}; the others need the calls\nnot checked:{}\n", some, skipped);
}

std::string rule_of(const Violation& violation) {
  return violation.invariant == kNodeProperty ? fmt::format("the property '{}'", violation.property)
                                              : std::string(name_of(violation.invariant));
}

std::string headline_of(const Violation& violation) {
  const std::string name = rule_of(violation);
  if (violation.invariant == kNodeProperty && violation.round == 0)
    return name + " broke at the start";
  if (violation.step_text.empty())
    return fmt::format("{} broke in round {}", name, violation.round);
  return fmt::format("{} broke at step {}, {}, round {}", name, violation.step, violation.step_text,
                     violation.round);
}

std::string describe(const Violation& violation) {
  std::string text = headline_of(violation) + ":\n";
  if (!violation.nodes.empty()) text += fmt::format("  nodes:    {}\n", words(violation.nodes));
  return text +
         fmt::format("  expected: {}\n  actual:   {}\n", violation.expected, violation.actual);
}

}  // namespace gossip
