// A trial, with what the judge keeps of it for the verdict on all cases together.
#pragma once

#include <gossipref/invariants/luck/luck.hpp>
#include <gossipref/properties/conformance/question.hpp>
#include <gossipref/properties/conformance/reach.hpp>
#include <gossipref/properties/conformance/trial.hpp>

namespace gossip {

struct Finding {
  Trial trial;
  Reach reach{};
  Luck luck{};  // Gathered in the mode `rules` only.
  bool gave_fan_in = true;
};

// Whether a step flips coins or makes picks.
bool has_own_luck(const Scenario& scenario);
// In the mode `rules` the coins and picks are the candidate's own.
Scenario as_asked(Scenario scenario, Mode mode);
// Whether digests, counts and costs will do for an answer.
bool accepts_steps(const Scenario& scenario, Mode mode);

Finding judge_answer(Answer given, const Case& the_case, Mode mode);

// The run that an answer of this level is held against: the reference's, or the fast engine's where
// the case is large and the answer has no calls.
std::unique_ptr<Run> expected_run(const Scenario& scenario, Level level);

}  // namespace gossip
