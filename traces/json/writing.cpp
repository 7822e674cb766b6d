#include <gossipref/invariants/wording.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip {

Json violation_json(const Violation& violation) {
  Json object{{"name", name_of(violation.invariant)},
              {"step", violation.step},
              {"step_text", violation.step_text},
              {"round", violation.round},
              {"nodes", violation.nodes},
              {"expected", violation.expected},
              {"actual", violation.actual}};
  if (violation.invariant == Invariant::kNodeProperty) object["property"] = violation.property;
  return object;
}

void add_costs(Json& object, const Costs& costs) {
  object["calls"] = costs.calls;
  object["messages"] = costs.messages;
  object["bits"] = costs.bits;
  object["max_fan_in"] = or_null(costs.max_fan_in);
  object["max_message_ids"] = costs.max_message_ids;
}

void add_census(Json& object, const Census& census) {
  object["alive"] = census.alive;
  object["informed"] = census.informed;
  object["clustered"] = census.clustered;
  object["clusters"] = census.clusters;
  object["min_cluster_size"] = census.min_cluster_size;
  object["max_cluster_size"] = census.max_cluster_size;
}

void add_figures(Json& object, const Figures& figures) {
  object["rounds"] = figures.rounds;
  add_costs(object, figures.costs);
  add_census(object, figures.census);
  object["digest"] = words(figures.digest);
}

void add_miss(Json& object, const Report& report) {
  const std::optional<MissPlace>& place = report.miss_place;
  object["miss"] = or_null(report.miss);
  object["miss_node"] = place && place->node != kNobody ? Json(place->node) : Json();
  object["miss_round"] =
      place && place->first_round == place->last_round ? Json(place->last_round) : Json();
  object["left_out"] = report.left_out;
}

void add_caveats(Json& object, const Caveats& caveats) {
  const auto list_of = [](const std::vector<Caveat>& entries) {
    Json list = Json::array();
    for (const Caveat& caveat : entries)
      list.push_back({{"subject", caveat.subject}, {"text", caveat.text}});
    return list;
  };
  object["trusted"] = list_of(caveats.trusted);
  object["warnings"] = list_of(caveats.warnings);
}

void add_checks(Json& object, const std::vector<Invariant>& checked) {
  for (const char* list : {"checked", "unchecked"}) object[list] = Json::array();
  for (const Invariant invariant : checked) object["checked"].push_back(name_of(invariant));
  for (const InvariantFacts& facts : all_invariants()) {
    if (std::find(checked.begin(), checked.end(), facts.invariant) == checked.end())
      object["unchecked"].push_back(facts.name);
  }
}

void add_wire_ids(Json& object, const char* violations, const std::vector<std::uint64_t>& ids) {
  if (ids.empty()) return;
  Json& list = object[violations];
  if (!list.empty()) {
    list.front()["wire_ids"] = ids;
    return;
  }
  object["miss_wire_id"] = ids.front();
  if (!object["left_out"].empty()) object["left_out_wire_ids"] = ids;
}

std::string compact(const Json& value) {
  return value.dump(-1, ' ', true, Json::error_handler_t::replace);
}

std::string readable(const Json& object) {
  std::string text;
  for (const auto& [key, value] : object.items()) {
    text += (text.empty() ? "{\n  " : ",\n  ") + compact(key) + ": ";
    if (!value.is_array() || value.empty() || !value.back().is_structured()) {
      text += compact(value);
      continue;
    }
    for (const Json& element : value) {
      text += (&element == &value.front() ? "[\n    " : ",\n    ") + compact(element);
    }
    text += "\n  ]";
  }
  return text + "\n}\n";
}

}  // namespace gossip
