// Puts one case to a protocol, with rounds enough, and says what is wrong with the run.
#pragma once

#include <gossipref/invariants/model/faults.hpp>
#include <gossipref/runs/engines.hpp>
#include <gossipref/traces/explaining/strike.hpp>

namespace gossip::fuzzing {

struct FaultCase {
  std::uint64_t n = 1;
  Seed seed{1};
  std::vector<NodeId> failed{};
  std::optional<std::vector<NodeId>> sources{};
  NetworkFaults faults{};  // All end by some round, so any capacity is the subject's.

  bool operator==(const FaultCase&) const = default;
};

inline constexpr Round kShortestOutage = 64;

// The setting's n, failures and faults are those of each case, but for any capacity.
struct Subject {
  Setting setting;
  Method method;
};

enum class Flaw { kNone, kViolation, kUninformed, kEndless, kOverloaded };

struct Attempt {
  FaultCase the_case{};
  RunRequest request{};
  Outcome outcome{};
  Flaw flaw = Flaw::kNone;
  std::vector<Strike> strikes{};
  std::vector<SingleFault> losable{};  // The first few thousand calls that arrived.
  std::vector<NodeId> left_out{};
  bool all_back_off = false;  // Of those.
};

// All of them, where a report names only the first few.
std::vector<NodeId> uninformed_survivors(const States& states);

// Whether its flaw may only be that it was cut.
bool may_be_slow(const Attempt& made);

struct Effort {
  bool tests_locality = false;
  // A run that was cut may only be slow, so it gets far more rounds before it is accused.
  bool is_patient = false;
};

// Both are empty if the algorithm has no plan for such a network.
std::optional<RunRequest> request_of(Setting setting, const FaultCase& the_case);
std::optional<Attempt> attempt(const Subject& subject, const FaultCase& the_case, Effort effort);
// Of the subject's setting, this takes only `max_rounds`.
Attempt attempt(const Subject& subject, const FaultCase& the_case, RunRequest request,
                Effort effort);

}  // namespace gossip::fuzzing
