#include <array>
#include <gossipref/reference/steps.hpp>

namespace gossip {
namespace {

struct StepKind {
  Step example;
  std::string_view name;
  Round rounds;
};

constexpr std::array<StepKind, std::variant_size_v<Step>> kStepKinds{{
    {step::Seed{}, "seed", 0},
    {step::Activate{}, "activate", 1},
    {step::Size{}, "size", 2},
    {step::Dissolve{}, "dissolve", 2},
    {step::Resize{}, "resize", 2},
    {step::Recruit{}, "recruit", 1},
    {step::CheckGrowth{}, "check-growth", 2},
    {step::Absorb{}, "absorb", 3},
    {step::MergeDown{}, "merge-down", 4},
    {step::Pull{}, "pull", 1},
    {step::Share{}, "share", 2},
    {step::PushRumor{}, "push-rumor", 1},
    {step::PullRumor{}, "pull-rumor", 1},
    {step::Gossip{}, "gossip", 1},
    {step::MedianCounter{}, "median-counter", 1},
    {step::Volunteer{}, "volunteer", 0},
    {step::Sprint{}, "sprint", 1},
}};

std::string spell_fraction(Fraction fraction) {
  const std::string top = std::to_string(fraction.numerator);
  return fraction.denominator == 1 ? top : top + "/" + std::to_string(fraction.denominator);
}

std::string parameters_of(const Step& step) {
  if (const Fraction* probability = probability_of(step)) return spell_fraction(*probability);
  const Overloaded parameters{
      [](const step::Dissolve& dissolve) { return std::to_string(dissolve.size); },
      [](const step::Resize& resize) { return std::to_string(resize.size); },
      [](const step::CheckGrowth& check) {
        return std::to_string(check.from) + ", " + spell_fraction(check.factor) +
               (check.size ? ", " + std::to_string(*check.size) : "");
      },
      [](const step::Absorb& absorb) { return name_in(kChoiceNames, absorb.choice); },
      [](const step::Share& share) {
        return share == step::Share{} ? "" : name_in(kSendersNames, share.senders);
      },
      [](const step::Gossip& gossip) { return name_in(kDirectionNames, gossip.direction); },
      [](const step::MedianCounter& median) {
        return std::to_string(median.limit) + ", " + std::to_string(median.linger);
      },
      [](const step::Sprint& sprint) { return name_in(kMoveNames, sprint.move); },
      [](const auto& /*plain*/) { return std::string(); }};
  return std::visit(parameters, step);
}

}  // namespace

const Fraction* probability_of(const Step& step) {
  if (const auto* seed = std::get_if<step::Seed>(&step)) return &seed->probability;
  if (const auto* activate = std::get_if<step::Activate>(&step)) return &activate->probability;
  if (const auto* volunteer = std::get_if<step::Volunteer>(&step)) return &volunteer->probability;
  return nullptr;
}

std::vector<Step> every_kind_of_step() {
  std::vector<Step> steps;
  steps.reserve(kStepKinds.size());
  for (const StepKind& kind : kStepKinds) steps.push_back(kind.example);
  return steps;
}

std::string_view name_of(const Step& step) { return kStepKinds.at(step.index()).name; }

std::string describe(const Step& step) {
  const std::string parameters = parameters_of(step);
  return std::string(name_of(step)) + (parameters.empty() ? "" : "(" + parameters + ")");
}

Round rounds_of(const Step& step) {
  // Nobody needs to be told the outcome of a certain coin.
  const auto* activate = std::get_if<step::Activate>(&step);
  if (activate != nullptr && activate->probability.is_one()) return 0;
  return kStepKinds.at(step.index()).rounds;
}

Round rounds_of(const std::vector<PlannedStep>& steps) {
  Round rounds = 0;
  for (const PlannedStep& planned : steps) rounds += rounds_of(planned.step);
  return rounds;
}

}  // namespace gossip
