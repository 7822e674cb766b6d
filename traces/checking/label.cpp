#include <fmt/format.h>

#include <algorithm>
#include <gossipref/reference/plans.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/checking/label.hpp>

namespace gossip {
namespace {

// A step without its numbers.
Step kind_of_step(Step step) {
  std::visit(Overloaded{[](step::Seed& seed) { seed = {}; },
                        [](step::Activate& activate) { activate = {}; },
                        [](step::Dissolve& dissolve) { dissolve = {}; },
                        [](step::Resize& resize) { resize = {}; },
                        [](step::CheckGrowth& check) { check = {}; },
                        [](step::MedianCounter& median) { median = {}; },
                        [](step::Volunteer& volunteer) { volunteer = {}; }, [](auto& /*plain*/) {}},
             step);
  return step;
}

// Kinds of steps that come together, from `least` to `most` times over.
struct StepGroup {
  std::vector<Step> kinds;
  std::size_t least = 0;
  std::size_t most = kMaxSteps;
};
using Outline = std::vector<StepGroup>;

StepGroup once(std::vector<Step> kinds) { return {std::move(kinds), 1, 1}; }
StepGroup perhaps(std::vector<Step> kinds) { return {std::move(kinds), 0, 1}; }
StepGroup repeated(std::vector<Step> kinds, std::size_t least = 0) {
  return {std::move(kinds), least};
}

Outline operator+(Outline first, const Outline& then) {
  first.insert(first.end(), then.begin(), then.end());
  return first;
}

Outline outline_in_paper(Algorithm algorithm) {
  using namespace step;
  const Absorb absorb{algorithm == Algorithm::kCluster1 ? Absorb::Choice::kSmallest
                                                        : Absorb::Choice::kRandom};
  const StepGroup squaring = repeated({Resize{}, Activate{}, absorb, absorb});
  const StepGroup merging = repeated({MergeDown{}}, 2);
  const StepGroup pulling = repeated({Pull{}});
  const StepGroup checked_growth = repeated({Recruit{}, CheckGrowth{}});
  const Outline few_nodes{once({step::Seed{}}), perhaps({Activate{}}), repeated({Recruit{}}),
                          checked_growth,       once({Dissolve{}}),    squaring};
  if (algorithm == Algorithm::kCluster1) {
    return {once({step::Seed{}}),
            repeated({Recruit{}}, 1),
            once({Dissolve{}}),
            squaring,
            merging,
            pulling,
            once({Share{}})};
  }
  if (algorithm == Algorithm::kCluster2) {
    return few_nodes + Outline{perhaps({Dissolve{}}),
                               merging,
                               once({Activate{}}),
                               repeated({Recruit{}, CheckGrowth{}}, 1),
                               pulling,
                               once({Share{}})};
  }
  Outline cluster3 = few_nodes + Outline{perhaps({Activate{}}),
                                         repeated({absorb}),
                                         once({Activate{}}),
                                         checked_growth,
                                         repeated({Resize{}, Recruit{}, CheckGrowth{}}),
                                         perhaps({Dissolve{}, Resize{}}),
                                         pulling,
                                         once({Resize{}})};
  if (algorithm == Algorithm::kCluster3) return cluster3;
  const Share news{Share::Senders::kNewlyInformed};
  return cluster3 + Outline{once({Share{}}), repeated({PushRumor{}, news}, 1),
                            repeated({PullRumor{}, news}, 1)};
}

std::vector<Outline> proved_outlines(Algorithm algorithm) {
  using namespace step;
  const Absorb absorb{Absorb::Choice::kRandom};
  const StepGroup recruiting = repeated({Recruit{}}, 1);
  const StepGroup merging = repeated({MergeDown{}}, 4);
  const StepGroup pulling = repeated({Pull{}});
  const Outline grown{once({step::Seed{}}), recruiting, once({Dissolve{}})};
  const Outline merged =
      grown +
      Outline{repeated({Resize{}, Activate{}, absorb, absorb, absorb, Dissolve{}}, 1), merging};
  const Outline shared{pulling, once({Share{}})};
  if (algorithm == Algorithm::kCluster1) return {merged + shared};
  // The tolerant plan squares nothing up to n = 2^62, and so has the paper's outline.
  if (algorithm == Algorithm::kCluster2)
    return {merged + Outline{once({Activate{}}), recruiting} + shared};
  if (!takes_delta(algorithm)) return {};
  const StepGroup cut = repeated({Resize{}}, 8);
  const StepGroup turn = once({Activate{}, absorb, Dissolve{}});
  const Outline pushed{cut, once({Activate{}}), recruiting, once({Dissolve{}})};
  Outline end{once({Resize{}}), pulling, once({Resize{}})};
  if (algorithm == Algorithm::kClusterPushPull) {
    end = end + Outline{once({Share{}}),
                        repeated({PushRumor{}, Share{Share::Senders::kNewlyInformed}}, 1),
                        once({PullRumor{}, Share{}})};
  }
  return {grown + end, grown + Outline{cut, turn} + pushed + end,
          grown + Outline{cut, turn, cut, turn} + pushed + end};
}

Outline outline_of(Algorithm algorithm) {
  using namespace step;
  using Direction = Gossip::Direction;
  using Move = Sprint::Move;
  if (is_in_paper(algorithm)) return outline_in_paper(algorithm);
  if (algorithm == Algorithm::kMedianCounter) return {repeated({MedianCounter{}})};
  if (algorithm == Algorithm::kPush) return {repeated({Gossip{Direction::kPush}})};
  if (algorithm == Algorithm::kPull) return {repeated({Gossip{Direction::kPull}})};
  if (algorithm == Algorithm::kPushThenPull)
    return {repeated({Gossip{Direction::kPush}}, 1), repeated({Gossip{Direction::kPull}}, 1)};
  const StepGroup push_pull = repeated({Gossip{Direction::kPushPull}});
  if (algorithm == Algorithm::kPushPull) return {push_pull};
  return {once({Volunteer{}}), repeated({Sprint{Move::kSpread}}, 1),
          once({Sprint{Move::kGossip}, Sprint{Move::kReport}, Sprint{Move::kJump},
                Sprint{Move::kGossip}, Sprint{Move::kJump}, Sprint{Move::kJump}}),
          push_pull};
}

struct OutlineFit {
  bool is_whole = false;
  std::size_t steps = 0;  // How many from the start can be those of a plan.
};

OutlineFit fit_to(const Outline& outline, const std::vector<Step>& kinds) {
  OutlineFit fit;
  std::vector<bool> can_end(kinds.size() + 1);  // Where the groups so far can end.
  can_end.front() = true;
  for (const StepGroup& group : outline) {
    // The most repeats that can end at each position. No group has both a limit and a least
    // above 1.
    std::vector<std::size_t> repeats(can_end.size());
    for (std::size_t start = 0; start < kinds.size(); ++start) {
      const std::size_t so_far = repeats[start] < group.most ? repeats[start] : 0;
      if (!can_end[start] && so_far == 0) continue;
      const auto [wanted, found] =
          std::mismatch(group.kinds.begin(), group.kinds.end(),
                        kinds.begin() + static_cast<std::ptrdiff_t>(start), kinds.end());
      const auto end = static_cast<std::size_t>(found - kinds.begin());
      fit.steps = std::max(fit.steps, end);
      if (wanted == group.kinds.end()) repeats[end] = so_far + 1;
    }
    for (std::size_t end = 0; end < can_end.size(); ++end) {
      can_end[end] =
          (group.least == 0 && can_end[end]) || (repeats[end] > 0 && repeats[end] >= group.least);
    }
  }
  fit.is_whole = can_end.back();
  return fit;
}

// A plan for an assumed n of 1 has no steps, and no other is shorter than that for 2.
std::optional<std::string> misfit_of(const std::vector<PlannedStep>& steps, Algorithm algorithm) {
  if (steps.empty()) return std::nullopt;
  std::vector<Step> kinds;
  kinds.reserve(steps.size());
  for (const PlannedStep& planned : steps) kinds.push_back(kind_of_step(planned.step));
  for (const Outline& outline : proved_outlines(algorithm)) {
    if (fit_to(outline, kinds).is_whole) return std::nullopt;
  }
  const OutlineFit fit = fit_to(outline_of(algorithm), kinds);
  if (fit.steps < steps.size()) {
    return fmt::format("none of its plans has step {}, {}, in that place", fit.steps + 1,
                       describe(steps[fit.steps].step));
  }
  const bool is_short =
      !is_in_paper(algorithm) && steps.size() < plan({.algorithm = algorithm, .n = 2}).steps.size();
  if (fit.is_whole && !is_short) return std::nullopt;
  return fmt::format("none of its plans ends after step {}", steps.size());
}

}  // namespace

std::optional<Caveat> doubt_about_label(const Scenario& scenario) {
  if (scenario.algorithm.empty()) return std::nullopt;
  std::string cause = "the planner has no algorithm of that name";
  std::string better;
  for (const auto& [algorithm, name] : kAlgorithms) {
    const std::optional<std::string> misfit = misfit_of(scenario.steps, algorithm);
    if (name == scenario.algorithm) {
      if (!misfit) return std::nullopt;
      cause = fmt::format("the steps are not {}'s: {}", name, *misfit);
    } else if (!misfit && !scenario.steps.empty()) {
      better = fmt::format("; the order of the steps is {}'s", name);
    }
  }
  return Caveat{"algorithm",
                fmt::format("the label {}, though {}{}", quote(scenario.algorithm), cause, better)};
}

}  // namespace gossip
