// Records in words, for violations and for whatever else speaks to a person.
#pragma once

#include <gossipref/reference/records.hpp>
#include <span>
#include <string>

namespace gossip {

std::string words(NodeId node);                    // "7" or "nobody"
std::string words(std::span<const NodeId> nodes);  // "0 2 4", cut short after a dozen
std::string words(const State& state);             // "follows 5, active, informed"
std::string words(const Message& message);         // "ID 5, flag true" or "nothing"
std::string words(const Call& call);               // "3 pushes ID 5 to its contact 7"
std::string words(Digest digest);                  // 16 hexadecimal digits

// The fields that the words for a state leave out while they have their first values.
struct StateFields {
  bool joined = false;
  bool pushed = false;
  bool size = false;
  bool counter = false;
  bool best = false;
  bool lead = false;
};

// `also`, and those in which the states differ.
StateFields differing_fields(const State& left, const State& right, StateFields also = {});
// Names the fields at issue whatever their values: "follows 5, active, informed, size 0".
std::string words(const State& state, const StateFields& at_issue);

inline constexpr std::size_t kMostNodesNamed = 12;

}  // namespace gossip
