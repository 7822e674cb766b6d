// The checkers of section 2. They need no step, so they also judge a round of node programs.
#pragma once

#include <gossipref/invariants/judge.hpp>

namespace gossip {

// As check_rounds() of checks.hpp, for a record that must take so many rounds.
void check_rounds(Round rounds, const StepRecord& record, StepNumber number, Round rounds_before,
                  Findings& findings);
// The calls of one round, given the states before it. `calls` are those that arrived.
void check_calls(const Scenario& scenario, const States& before, std::span<const Call> calls,
                 std::span<const Call> lost, Findings& findings);

// These two take the schedule through a round. The first marks in `before` who crashes in it.
void check_crashes(FaultSchedule& schedule, States& before, const StepRecord& record, Level level,
                   Findings& findings);
void check_losses(FaultSchedule& schedule, const StepRecord& record, std::span<const Call> lost,
                  Findings& findings);

// What is left to check where no step prescribes the messages and the states.
void check_free_messages(const Scenario& scenario, std::span<const Call> calls, Findings& findings);
void check_free_states(const States& before, const StepRecord& record, Level level,
                       Findings& findings);

// What is wrong with the answer that a node would give to a PULL in the judge's next round. Whether
// anybody pulls a false answer is luck, and must not decide the verdict. Needs Level::kCalls.
std::optional<Violation> judge_offered_answer(const Scenario& scenario, const Judge& judge,
                                              NodeId node, const Message& said);

// What is expected of a node that has not learned `what`.
std::string no_use_of(const std::string& what, NodeId node);

}  // namespace gossip
