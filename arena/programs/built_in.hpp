// Our own node programs. docs/lookup/protocols.md describes them.
#pragma once

#include <gossipref/arena/program.hpp>
#include <gossipref/reference/plans.hpp>

namespace gossip::arena {

NodeClass braid(const AddressBook* book);
NodeClass guess_and_double(const AddressBook* book);
NodeClass jumping_push_pull(const AddressBook* book);
NodeClass thrift(const AddressBook* book);

inline constexpr std::array kBuiltInPrograms{
    BuiltInProgram{"guess-and-double", guess_and_double, false, 480, 2},
    BuiltInProgram{"jumping-push-pull", jumping_push_pull, true, 270, 1},
    BuiltInProgram{"thrift", thrift, true, 160, 1},
    BuiltInProgram{"braid", braid, true, 200, 1, true},
};

// With more cycles than any size that can be run needs, to show how its clusters grow.
NodeClass braid_with(unsigned least_cycles);

// For the wire: a node that plans for the n that it is told, plays the steps, and is done. Throws
// InputError for an algorithm whose calls carry both ways.
NodeClass planned_node(const PlanRequest& request);
// Is handed a node whose leader has changed, or whether it is active. Any thread may call it.
using ClusterWatch = std::function<void(NodeId, const State&)>;
// One that plays these steps, whatever it is told. They must have passed require_playable().
NodeClass planned_node(std::vector<PlannedStep> steps, const AddressBook& book,
                       ClusterWatch watch = {});
void require_playable(const std::vector<PlannedStep>& steps);

}  // namespace gossip::arena
