// The faults that struck in a run, one by one.
#pragma once

#include <gossipref/invariants/model/faults.hpp>
#include <gossipref/traces/json/writing.hpp>
#include <gossipref/traces/run.hpp>

namespace gossip {

// Of a crash, `call` says nothing.
struct Strike {
  SingleFault fault;
  Call call{};
  bool is_by_capacity = false;  // No other fault would have lost the call.
};

inline Strike loss_of(const Call& call) {
  return {{call.round, SingleFault::Kind::kLostCall, call.from}, call};
}

// Adds those of the run's current round, and marks the nodes that have crashed.
void add_strikes(const Run& run, PerNode<bool>& is_down, std::vector<Strike>& strikes);
// Sets is_by_capacity in the strikes of that run.
void mark_turned_away(const Run& run, std::vector<Strike>& strikes);
std::set<SingleFault> faults_in(const std::vector<Strike>& strikes);

// "node 12's pull from 40"
std::string call_text(const Call& call);
// "node 12's pull from 40 was lost in round 16"
std::string words(const Strike& strike);
Json strikes_json(const std::vector<Strike>& strikes);

}  // namespace gossip
