#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/properties/step_set.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/reference/plans.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip {

StepSet all_steps() {
  StepSet names;
  for (const Step& kind : every_kind_of_step()) names.emplace(name_of(kind));
  return names;
}

StepSet paper_steps() {
  StepSet names;
  for (const Step& kind : every_kind_of_step()) {
    if (is_in_paper(kind)) names.emplace(name_of(kind));
  }
  return names;
}

StepSet steps_in(const Scenario& scenario) {
  StepSet names;
  for (const PlannedStep& planned : scenario.steps) names.emplace(name_of(planned.step));
  return names;
}

StepSet without(StepSet steps, const StepSet& others) {
  for (const std::string& name : others) steps.erase(name);
  return steps;
}

StepSet parse_steps(std::string_view text) {
  std::map<std::string, StepSet, std::less<>> meanings{{"all", all_steps()},
                                                       {"paper", paper_steps()}};
  for (const std::string& name : all_steps()) meanings[name] = {name};
  for (const auto& [algorithm, name] : kAlgorithms) {
    // At this size a plan goes through all of its procedures.
    const PlanRequest request{
        .algorithm = algorithm,
        .n = 1U << 30U,
        .delta = takes_delta(algorithm) ? std::optional<std::uint64_t>(1U << 22U) : std::nullopt};
    if (is_in_paper(algorithm)) meanings[std::string(name)] = steps_in(plan(request));
  }
  StepSet steps;
  for (const std::string_view name : split(text, ",")) {
    const auto found = meanings.find(trim(name));
    if (found == meanings.end()) {
      std::vector<std::string_view> names;
      names.reserve(meanings.size());
      for (const auto& [known, meaning] : meanings) names.emplace_back(known);
      throw InputError(fmt::format("unknown step {}; {}", quote(name), suggest(name, names)));
    }
    steps.insert(found->second.begin(), found->second.end());
  }
  return steps;
}

std::string spell(const StepSet& steps) { return fmt::format("{}", fmt::join(steps, ",")); }

}  // namespace gossip
