// Our own node programs. docs/lookup/protocols.md describes them.
#pragma once

#include <gossipref/arena/program.hpp>
#include <gossipref/reference/plans.hpp>

namespace gossip::arena {

std::unique_ptr<NodeProgram> make_guess_and_double();
std::unique_ptr<NodeProgram> make_jumping_push_pull();
std::unique_ptr<NodeProgram> make_thrift();

inline constexpr std::array kBuiltInPrograms{
    BuiltInProgram{"guess-and-double", make_guess_and_double, false, 700, 2},
    BuiltInProgram{"jumping-push-pull", make_jumping_push_pull, true, 500, 1},
    BuiltInProgram{"thrift", make_thrift, true, 400, 1},
};

// A node that plans for the n that it is told, plays the steps, and is done. Throws InputError for
// an algorithm whose calls carry both ways.
NodeMaker planned_node(const PlanRequest& request);
// One that plays these steps, whatever it is told. They must have passed require_playable().
NodeMaker planned_node(std::vector<PlannedStep> steps);
void require_playable(const std::vector<PlannedStep>& steps);

}  // namespace gossip::arena
