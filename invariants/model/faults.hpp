// What goes wrong during a run of node programs. Like the contacts, it is drawn from the seed, and
// shared by the network and its judge. docs/lookup/faults.md gives every draw.
#pragma once

#include <functional>
#include <gossipref/reference/scenario.hpp>
#include <gossipref/support/machine/node_set.hpp>

namespace gossip {

struct SeededFault {
  Fraction amount{};  // A share, or a whole number. A partition has none.
  Round first = 1;
  Round last = kMaxSteps;

  [[nodiscard]] bool covers(Round round) const { return first <= round && round <= last; }
  bool operator==(const SeededFault&) const = default;
};

struct SeededFaults {
  std::optional<SeededFault> loss{};
  std::optional<SeededFault> crash{};
  std::optional<SeededFault> crash_busiest{};
  std::optional<SeededFault> partition{};
  std::optional<SeededFault> capacity{};

  [[nodiscard]] bool any() const { return *this != SeededFaults{}; }
  [[nodiscard]] std::optional<std::uint64_t> most_calls() const {
    return capacity ? std::optional(capacity->amount.numerator) : std::nullopt;
  }
  bool operator==(const SeededFaults&) const = default;
};

// One call that is lost, named by its caller; or one node that crashes.
struct SingleFault {
  enum class Kind { kLostCall, kCrash };
  Round round = 1;
  Kind kind = Kind::kLostCall;
  NodeId node = kNobody;

  auto operator<=>(const SingleFault&) const = default;
};

struct NetworkFaults {
  SeededFaults seeded{};
  std::set<SingleFault> single{};

  bool operator==(const NetworkFaults&) const = default;
};

// The faults of one run, round by round.
class FaultSchedule {
 public:
  using CallVisit = std::function<void(NodeId caller, NodeId callee)>;

  FaultSchedule(NetworkFaults faults, Seed seed, NodeSet failed);

  // Returns the nodes that crash in the next round.
  std::vector<NodeId> begin_round();
  // Where there is a capacity, it needs all the round's calls, and goes through them twice. Returns
  // the callers whom it turns away, of those that no other fault stops. Their calls are then lost.
  const NodeSet& turn_away(const std::function<void(const CallVisit&)>& for_each_call);
  [[nodiscard]] bool is_lost(Round round, NodeId caller, NodeId callee) const;
  [[nodiscard]] bool is_lost(const Call& call) const {
    return is_lost(call.round, call.from, call.to);
  }
  [[nodiscard]] const SeededFaults& seeded() const { return faults_.seeded; }
  [[nodiscard]] bool counts_arrivals() const { return arrivals_.size() > 0; }
  void count_arrival(NodeId callee) {
    if (counts_arrivals()) ++arrivals_[callee];
  }

  [[nodiscard]] bool is_busiest_next() const {
    return faults_.seeded.crash_busiest && faults_.seeded.crash_busiest->covers(round_ + 1);
  }
  [[nodiscard]] bool has_crashes_ahead() const;

 private:
  NetworkFaults faults_;
  Seed seed_;
  Round round_ = 0;
  std::map<Round, std::vector<NodeId>> crashes_;  // Those to come, but for the busiest.
  NodeSet down_;
  NodeSet first_half_;
  NodeSet turned_away_{0};           // Of no nodes, but after turn_away() in this round.
  PerNode<std::uint64_t> arrivals_;  // Empty unless the busiest are still to crash.
};

}  // namespace gossip
