#include <fmt/format.h>

#include <algorithm>
#include <gossipref/properties/conformance/cases.hpp>
#include <gossipref/properties/edges/starts.hpp>
#include <gossipref/properties/generators.hpp>

namespace gossip {

Case opening_case(Seed seed) { return {"case 1: no steps", {.n = 2, .seed = seed}}; }

Case conformance_case(Seed seed, std::uint64_t number, std::uint64_t count, const StepSet& steps) {
  return conformance_case(seed, number, count, steps, kMaxNodes);
}

Case conformance_case(Seed seed, std::uint64_t number, std::uint64_t count, const StepSet& steps,
                      std::uint64_t most_nodes) {
  if (number == 1) return opening_case(seed);
  const std::uint64_t percent = 100 * number / count;
  CaseRequest request{Shape::kSingleStep, percent < 10 ? 4U : percent < 30 ? 9U : 20U, steps};
  if (percent >= 60) request = {Shape::kStepList, percent < 75 ? 10U : 40U, steps};
  if (percent >= 92)
    request = {number % 3 == 0 && number < count ? Shape::kHostilePlan : Shape::kFairPlan,
               percent < 98 ? 200U : 4100U, steps};
  // The first cases, and every other single step, take the kinds in turn, so that even a short run
  // meets them all.
  const bool is_early = number <= steps.size() + 1 && number + 2 <= count;
  if (is_early || (request.shape == Shape::kSingleStep && number % 2 == 0)) {
    const auto turn = static_cast<std::ptrdiff_t>((is_early ? number : number / 2) % steps.size());
    request = {Shape::kSingleStep,
               std::min<std::uint64_t>(request.most_nodes, 20),
               {*std::next(steps.begin(), turn)}};
  }
  request.most_nodes = std::min(request.most_nodes, most_nodes);
  Scenario scenario = generate_case(seed, number, request);
  const bool is_plan = !scenario.algorithm.empty();
  // The first cases stay plain, for somebody who has only just begun.
  if (!is_plan && percent >= 10 && !is_early) {
    edges::Dice dice(seed, static_cast<std::uint32_t>(number));
    edges::add_oddities(scenario, dice, {1, 4});
  }
  const std::string what = is_plan ? scenario.algorithm
                           : scenario.steps.size() == 1
                               ? describe(scenario.steps.front().step)
                               : fmt::format("{} steps", scenario.steps.size());
  std::string name = fmt::format("case {}: {}, n = {}", number, what, scenario.n);
  const bool is_fair = is_plan && request.shape == Shape::kFairPlan && scenario.n > 1;
  return {std::move(name), std::move(scenario), is_fair};
}

}  // namespace gossip
