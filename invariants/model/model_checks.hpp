// The checkers of section 2. They need no step, so they also judge a round of node programs.
#pragma once

#include <functional>
#include <gossipref/invariants/transition.hpp>
#include <gossipref/support/machine/node_set.hpp>

namespace gossip {

// The calls of one round, which need not all be in memory at once. Those that arrived come first.
struct RoundCalls {
  // Both must outlive the result.
  static RoundCalls of(std::span<const Call> arrived, std::span<const Call> lost);
  // In order, with the position of the part's first call. No part holds both kinds.
  void for_each_part(const std::function<void(std::span<const Call>, std::size_t)>& visit) const;

  std::size_t arrived = 0;
  std::size_t all = 0;
  std::function<void(std::size_t first, std::span<Call> into)> read;
  // Only saves time, if that call is read soon.
  std::function<void(std::size_t position)> prefetch = [](std::size_t /*position*/) {};
};

// Section 2's limits on the calls of a round.
class CallChecks {
 public:
  // The scenario must outlive this.
  explicit CallChecks(const Scenario& scenario) : scenario_(&scenario) {}
  // For each part of the calls in turn, round after round.
  void check(const RoundCalls& calls, std::span<const Call> part, std::size_t first,
             const NodeSet& failed, Findings& findings);

 private:
  void check_caller(const Call& call, const NodeSet& failed, Findings& findings);
  void check_answers(const RoundCalls& calls, std::span<const Call> part, std::size_t first,
                     Findings& findings);

  const Scenario* scenario_;
  NodeSet has_called_{0};
  NodeSet has_reply_{0};
  std::vector<std::uint32_t> first_pull_;  // To each node: its position plus one, or else 0.
};

// As those of checks.hpp: for some calls, and for a record that must take so many rounds.
void check_ranges(const Scenario& scenario, std::span<const Call> calls, Findings& findings);
void check_rounds(Round rounds, const StepRecord& record, StepNumber number, Round rounds_before,
                  Findings& findings);

// What is expected of a node that has not learned `what`.
std::string no_use_of(const std::string& what, NodeId node);

}  // namespace gossip
