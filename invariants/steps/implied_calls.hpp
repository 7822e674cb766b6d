// The calls of a step, worked out from the states around it and the contacts. Unless it says
// otherwise, a function here needs a step that kept the invariants of the level `states`.
#pragma once

#include <functional>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/invariants/transition.hpp>

namespace gossip {

// By round, and then by caller. The states do not show which of its offers a follower relayed in a
// random absorb, so that ID may not be the real one; it costs the same.
void for_each_implied_call(const Scenario& scenario, const States& before, const StepRecord& record,
                           const std::function<void(const Call&)>& visit);

struct ImpliedFigures {
  Costs costs;
  Round last_informing_round = 0;
};

ImpliedFigures implied_figures(const Scenario& scenario, const States& before,
                               const StepRecord& record);

// By the recorded and the lost calls, or if there are none by those of the step, if the scenario
// has it.
Hotspot hotspot_of(const Scenario& scenario, const States& before, const StepRecord& record,
                   std::span<const Call> lost = {});

// The first round whose recorded calls are not those of the step. The states may be wrong.
std::optional<Round> first_round_astray(const Transition& transition);

}  // namespace gossip
