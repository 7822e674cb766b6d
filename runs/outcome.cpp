#include <fmt/format.h>

#include <gossipref/runs/guarantee.hpp>
#include <gossipref/runs/outcome.hpp>
#include <gossipref/support/processes/error_log.hpp>
#include <gossipref/traces/json/writing.hpp>
#include <gossipref/traces/wire_ids.hpp>

namespace gossip {

using arena::Locality;

std::vector<Invariant> invariants_of(const Checks& checks) {
  std::vector<Invariant> checked = invariants_of(checks.rulebook, checks.level, checks.has_faults);
  if (checks.locality == Locality::kSampled || checks.locality == Locality::kIsolated)
    checked.push_back(Invariant::kNodeLocal);
  if (checks.locality && checks.locality != Locality::kBuiltIn)
    checked.push_back(Invariant::kNodeWire);
  if (checks.has_properties) checked.push_back(Invariant::kNodeProperty);
  return checked;
}

std::string write_outcome(const RunRequest& request, const Outcome& outcome) {
  Json object = report_json(request.scenario, outcome.report, name_in(kEngineNames, outcome.engine),
                            invariants_of(outcome.checks));
  object["proved_miss_bound"] = or_null(proved_miss_bound(request.scenario));
  if (!request.hosting) return readable(object);
  const arena::Remarks& remarks = outcome.remarks;
  add_wire_ids(object, "violations", outcome.wire_ids);
  object["likely_cause"] =
      outcome.likely_cause != nullptr ? Json(outcome.likely_cause->name) : Json();
  if (remarks.locality == Locality::kUnchecked)
    object["unchecked"].push_back(name_of(Invariant::kNodeLocal));
  object["max_rounds"] = request.hosting->max_rounds;
  object["cut"] = outcome.report.is_cut;
  object["lost_calls"] = outcome.report.lost_calls.value_or(0);
  object["crashed"] = outcome.report.crashed;
  object["locality"] = name_of_locality(remarks.locality);
  object["ignored_keys"] = remarks.ignored_keys;
  object["errors"] = excerpt_of_errors(remarks.errors);
  object["lower_bound"] = or_null(outcome.comparison.least_rounds);
  Json& rival = object["push_pull"];
  if (const std::optional<Report>& push_pull = outcome.comparison.push_pull) {
    rival = {{"rounds", push_pull->rounds},
             {"rounds_to_inform", or_null(push_pull->rounds_to_inform)}};
    add_costs(rival, push_pull->costs);
  }
  return readable(object);
}

std::string describe_violations(const Outcome& outcome) {
  const arena::LikelyCause* cause = outcome.likely_cause;
  return describe_violations(outcome.report, outcome.wire_ids) +
         excerpt_of_errors(outcome.remarks.errors) +
         (cause != nullptr ? fmt::format("likely cause: {}.\n  {}\n", cause->finding, cause->advice)
                           : "");
}

}  // namespace gossip
