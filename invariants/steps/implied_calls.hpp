// The calls of a step, worked out from the states around it and the contacts. Everything here needs
// a step that kept the invariants of the level `states`.
#pragma once

#include <functional>
#include <gossipref/reference/records.hpp>
#include <gossipref/reference/scenario.hpp>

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

}  // namespace gossip
