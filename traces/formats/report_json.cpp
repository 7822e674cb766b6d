#include <gossipref/invariants/rulebook.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/traces/json/writing.hpp>
#include <gossipref/traces/report_json.hpp>

namespace gossip {

Json report_json(const Scenario& scenario, const Report& report, std::string_view engine,
                 const std::vector<Invariant>& checked) {
  Json object{{"algorithm", scenario.algorithm.empty() ? Json() : Json(scenario.algorithm)},
              {"n", scenario.n},
              {"seed", seed_json(scenario.seed)},
              {"delta", or_null(scenario.delta)},
              {"engine", engine},
              {"verdict", name_of(report.verdict())}};
  add_miss(object, report);
  object["rounds"] = report.rounds;
  object["rounds_to_inform"] = or_null(report.rounds_to_inform);
  add_costs(object, report.costs);
  add_census(object, report.census);
  object["digest"] = words(report.digest);
  for (const char* list : {"violations", "phases", "claims"}) object[list] = Json::array();
  for (const Violation& violation : report.violations)
    object["violations"].push_back(violation_json(violation));
  for (const Phase& phase : report.phases) {
    Json row{{"name", phase.name},
             {"first_step", phase.first_step},
             {"last_step", phase.last_step},
             {"rounds", phase.rounds}};
    add_costs(row, phase.costs);
    add_census(row, phase.census);
    object["phases"].push_back(std::move(row));
  }
  for (const Claim& claim : report.claims) {
    object["claims"].push_back({{"source", claim.source},
                                {"held", claim.held},
                                {"statement", claim.statement},
                                {"measured", claim.measured},
                                {"verdict", verdict_of(claim)},
                                {"undecided", claim.undecided ? Json(*claim.undecided) : Json()}});
  }
  add_checks(object, checked);
  return object;
}

std::string write_report(const Scenario& scenario, const Report& report, std::string_view engine,
                         Level checked) {
  return readable(report_json(scenario, report, engine, invariants_of(Rulebook::kSteps, checked)));
}

}  // namespace gossip
