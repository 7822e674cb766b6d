#include <gossipref/traces/formats/verdict_json.hpp>
#include <gossipref/traces/json/writing.hpp>
#include <gossipref/traces/judging.hpp>

namespace gossip {
namespace {

Json verdict_object(const Run& trace, std::string_view verdict) {
  const Scenario& scenario = trace.scenario();
  return {{"algorithm", scenario.algorithm.empty() ? Json() : Json(scenario.algorithm)},
          {"n", scenario.n},
          {"seed", seed_json(scenario.seed)},
          {"delta", or_null(scenario.delta)},
          {"level", name_of(trace.level())},
          {"verdict", verdict},
          {"miss", nullptr},
          {"miss_node", nullptr},
          {"miss_round", nullptr},
          {"left_out", Json::array()},
          {"undecided", nullptr},
          {"totals", nullptr},
          {"faults", Json::array()}};
}

void add_defect(Json& object, std::string_view kind, std::string text, const Json& details = {}) {
  if (text.ends_with('\n')) text.pop_back();
  Json defect{{"kind", kind}, {"text", text}};
  if (details.is_object()) defect.update(details);
  object["faults"].push_back(std::move(defect));
}

// For a run without a defect.
void add_outcome(Json& object, const Report& report) {
  add_miss(object, report);
  add_figures(object["totals"], footer_of(report).totals);
  object["totals"]["rounds_to_inform"] = or_null(report.rounds_to_inform);
}

Json check_object(const Run& trace, const CheckResult& result) {
  Json object = verdict_object(trace, verdict_name(result));
  if (result.verdict() != Verdict::kViolation) add_outcome(object, result.report);
  object["undecided"] = or_null(result.undecided);
  for (const Violation& violation : result.report.violations)
    add_defect(object, "violation", describe(violation), violation_json(violation));
  if (!result.report.violations.empty()) object["faults"].front()["place"] = result.violation_place;
  add_wire_ids(object, "faults", result.wire_ids);
  if (result.contradiction) add_defect(object, "contradiction", *result.contradiction);
  if (result.damage) add_defect(object, "damage", *result.damage);
  add_caveats(object, result.caveats);
  if (rulebook_of(trace) == Rulebook::kModel) object["cut"] = result.report.is_cut;
  if (has_faults(trace)) {
    object["lost_calls"] = or_null(result.report.lost_calls);
    object["crashed"] = result.report.crashed;
  }
  add_checks(object, invariants_of(trace, trace.level()));
  return object;
}

}  // namespace

std::string_view verdict_name(const CheckResult& result) {
  if (result.contradiction && result.report.violations.empty()) return "inconsistent";
  return result.undecided ? "undecided" : name_of(result.verdict());
}

std::string write_check(const Run& trace, const CheckResult& result) {
  return readable(check_object(trace, result));
}

std::string write_view(const Run& trace, const PageResult& page, std::string_view path) {
  Json object = check_object(trace, page.check);
  object["page"] = path;
  object["omissions"] = page.omissions;
  return readable(object);
}

std::string write_replay(const Run& trace, const LiveRun& again, std::string_view engine,
                         const ReplayResult& result, const std::optional<Report>& report) {
  const std::string_view verdict = report ? name_of(report->verdict()) : "equal";
  Json object = verdict_object(trace, result.difference ? "different" : verdict);
  if (const auto& difference = result.difference) {
    add_defect(object, "difference", describe(*difference, {"trace", std::string(engine)}),
               {{"step", difference->step},
                {"subject", difference->subject},
                {"place", difference->places[0]},
                {"expected", difference->values[1]},
                {"actual", difference->values[0]}});
  } else if (report) {
    if (report->violations.empty()) add_outcome(object, *report);
    for (const Violation& violation : report->violations)
      add_defect(object, "violation", describe(violation), violation_json(violation));
  }
  add_caveats(object, result.caveats);
  add_checks(object, invariants_of(again, again.checked()));
  object["engine"] = engine;
  object["replayed"] = result.steps;
  return readable(object);
}

}  // namespace gossip
