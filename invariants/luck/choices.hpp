// The coins and picks that a step shows, beside those that its scenario would have made. Everything
// here needs a step that kept the invariants of the level `states`.
#pragma once

#include <functional>
#include <gossipref/invariants/invariant.hpp>
#include <gossipref/reference/records.hpp>
#include <gossipref/reference/scenario.hpp>

namespace gossip {

bool flips_uncertain_coins(const Step& step);
bool makes_picks(const Step& step);
// Only a step's first round has random calls.
bool makes_random_calls(const Step& step);

struct Flip {
  NodeId node;
  bool won;
};

// The uncertain coins whose outcome the states show, by node.
std::vector<Flip> flips_in(const Scenario& scenario, const States& before,
                           const StepRecord& record);
// The coin of the seed alone, whatever the scenario spells out.
bool seeded_coin(const Scenario& scenario, StepNumber number, NodeId node);

// A node's choice among two IDs or more. Where the level hides the picks that made up the offers,
// it stands for those too.
struct Pick {
  enum class Role { kRecruit, kFollower, kLeader };
  struct Option {
    NodeId id = kNobody;
    double chance = 0;
    std::uint32_t copies = 0;       // How many messages brought it.
    NodeId first_caller = kNobody;  // The smallest and the largest of their senders.
    NodeId last_caller{0};
    bool is_own = false;  // A leader heard it itself, and not only from a follower.
  };

  Role role = Role::kRecruit;
  NodeId node = kNobody;
  Round round = 0;
  std::vector<Option> options{};  // By ID. Empty if several hidden picks leave the chances open.
  NodeId chosen = kNobody;
  NodeId seeded = kNobody;      // What the seed alone gives.
  NodeId prescribed = kNobody;  // What the scenario gives, with the picks that it spells out.
  NodeId spelled = kNobody;     // Set if a spelled-out pick settles the choice by itself.
  bool is_steered = false;      // The scenario spells out a pick that bears on it.
};

void for_each_pick(const Scenario& scenario, const States& before, const StepRecord& record,
                   Level level, const std::function<void(const Pick&)>& visit);

}  // namespace gossip
