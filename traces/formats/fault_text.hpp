// The table of seeded faults. Each has one spelling, on the command line and in files.
#pragma once

#include <array>
#include <gossipref/invariants/model/faults.hpp>

namespace gossip {

struct FaultKind {
  // The text is an amount, rounds, or both with an @ between them.
  enum class Amount { kNone, kShare, kNodes, kCalls };
  enum class Rounds { kNone, kOptional, kNeeded };

  std::optional<SeededFault> SeededFaults::*member;
  Amount amount;
  Rounds rounds;
  std::string_view option;
  std::string_view form;
  std::string_view example;
  std::string_view help;
  std::string_view key;  // In JSON.
  std::string_view column = key;
  // The version of traces and of the CSV that brought it, and the one that let it last some rounds.
  std::uint64_t version = 3;
  std::uint64_t version_of_spans = version;

  // Throws InputError, with `what` as the subject of its sentence.
  [[nodiscard]] SeededFault parse(std::string_view text, std::string_view what) const;
  [[nodiscard]] std::string spell(const SeededFault& fault) const;
  // One that has no rounds is a trait of the network, which fuzzing neither draws nor outlasts.
  [[nodiscard]] constexpr bool ends() const { return rounds != Rounds::kNone; }
};

// In the order of their columns.
inline constexpr std::array kFaultKinds{
    FaultKind{&SeededFaults::loss, FaultKind::Amount::kShare, FaultKind::Rounds::kOptional,
              "--loss", "SHARE[@A-B]", "0.05",
              "lose each call with this chance; with @, only in the rounds from A to B", "loss"},
    FaultKind{&SeededFaults::crash, FaultKind::Amount::kShare, FaultKind::Rounds::kNeeded,
              "--crash", "SHARE@A-B", "0.1@3-8",
              "that share of the live nodes crash for good, each in a round from A to B", "crash"},
    FaultKind{&SeededFaults::crash_busiest, FaultKind::Amount::kNodes, FaultKind::Rounds::kNeeded,
              "--crash-busiest", "K@A-B", "4@6",
              "in each of those rounds, the K nodes that have received the most calls crash",
              "crash_busiest", "crash_busiest", 3, 4},
    FaultKind{&SeededFaults::partition, FaultKind::Amount::kNone, FaultKind::Rounds::kNeeded,
              "--partition", "A-B", "3-8",
              "lose the calls between two halves of the network in those rounds", "partition"},
    // An older CSV may well have a column of its owner's that is called "capacity".
    FaultKind{&SeededFaults::capacity, FaultKind::Amount::kCalls, FaultKind::Rounds::kNone,
              "--capacity", "K", "256",
              "in a round, at most K of the calls to a node arrive; the nodes are told K",
              "capacity", "call_capacity", 4},
};

// The oldest version of a trace or a CSV that can hold them.
std::uint64_t version_for(const SeededFaults& faults);
// " --loss 0.05 --partition 3-8"
std::string fault_options(const SeededFaults& faults);
// "loss 0.05, partition 3-8, 2 single faults"; empty if there are none.
std::string describe(const NetworkFaults& faults);

}  // namespace gossip
