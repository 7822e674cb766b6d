#include <gossipref/traces/format.hpp>
#include <gossipref/traces/json/writing.hpp>
#include <gossipref/traces/scenario_file.hpp>

namespace gossip {
namespace {

Json fraction_json(Fraction fraction) {
  return Json::array({fraction.numerator, fraction.denominator});
}

}  // namespace

Json step_json(const PlannedStep& planned) {
  Json object{{"step", name_of(planned.step)}};
  if (const Fraction* probability = probability_of(planned.step))
    object["probability"] = fraction_json(*probability);
  const Overloaded add_parameters{
      [&](const step::Dissolve& dissolve) { object["size"] = dissolve.size; },
      [&](const step::Resize& resize) { object["size"] = resize.size; },
      [&](const step::CheckGrowth& check) {
        object["from"] = check.from;
        object["factor"] = fraction_json(check.factor);
        if (check.size) object["size"] = *check.size;
      },
      [&](const step::Absorb& absorb) { object["choice"] = name_in(kChoiceNames, absorb.choice); },
      [&](const step::Share& share) { object["senders"] = name_in(kSendersNames, share.senders); },
      [&](const step::Gossip& gossip) {
        object["direction"] = name_in(kDirectionNames, gossip.direction);
      },
      [&](const step::MedianCounter& median) {
        object["limit"] = median.limit;
        object["linger"] = median.linger;
      },
      [&](const step::Sprint& sprint) { object["move"] = name_in(kMoveNames, sprint.move); },
      [](const auto& /*plain*/) {}};
  std::visit(add_parameters, planned.step);
  if (!planned.procedure.empty()) object["procedure"] = planned.procedure;
  return object;
}

namespace {

void add_start(Json& object, const Scenario& scenario) {
  if (!scenario.failed.empty()) object["failed"] = scenario.failed;
  if (scenario.random_failures > 0) object["random_failures"] = scenario.random_failures;
  if (scenario.sources) object["sources"] = *scenario.sources;
  for (const Cluster& cluster : scenario.clusters) {
    object["clusters"].push_back(
        {{"leader", cluster.leader}, {"followers", cluster.followers}, {"active", cluster.active}});
  }
  if (!scenario.joined.empty()) object["joined"] = scenario.joined;
  if (!scenario.pushed.empty()) object["pushed"] = scenario.pushed;
}

void add_chance(Json& object, const Scenario& scenario) {
  for (const auto& [round, row] : scenario.contacts) object["contacts"][round - 1] = row;
  for (const auto& [number, heads] : scenario.heads) {
    object["coins"].push_back({{"step", number}, {"heads", heads}});
  }
  for (const auto& [where, id] : scenario.prefers) {
    object["picks"].push_back({{"round", where.first}, {"node", where.second}, {"id", id}});
  }
}

}  // namespace

Json scenario_json(const Scenario& scenario) {
  Json object{{"version", kFormatVersion}};
  if (!scenario.algorithm.empty()) object["algorithm"] = scenario.algorithm;
  object["n"] = scenario.n;
  object["seed"] = seed_json(scenario.seed);
  object["rounds"] = rounds_of(scenario.steps);
  object["goal"] = name_in(kGoalNames, scenario.goal);
  if (scenario.delta) object["delta"] = *scenario.delta;
  if (scenario.rumor_bits) object["rumor_bits"] = *scenario.rumor_bits;
  add_start(object, scenario);
  add_chance(object, scenario);
  Json& steps = object["steps"] = Json::array();
  for (const PlannedStep& planned : scenario.steps) steps.push_back(step_json(planned));
  return object;
}

std::string write_scenario(const Scenario& scenario) { return readable(scenario_json(scenario)); }

}  // namespace gossip
