#include <gossipref/runs/request_file.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/formats/fault_text.hpp>
#include <gossipref/traces/formats/hosting_json.hpp>

namespace gossip {
namespace {

// But for its version and its defaults, it is read as a scenario of version 1.
Scenario scenario_for_nodes(const Field& object) {
  nlohmann::json rest = object.json();
  rest.erase("version");
  if (!object.find("goal")) rest["goal"] = "informed";
  if (!object.find("steps")) rest["steps"] = nlohmann::json::array();
  return scenario_from_json(Field(rest), UnknownKeys::kRefuse);
}

RunRequest request_for_nodes(const Field& object, const std::optional<std::string>& label) {
  if (const auto version = object.find("version"))
    require_known_version(*version, kNewestFormatVersion - 1);
  RunRequest request{scenario_for_nodes(object), Hosting()};
  Scenario& scenario = request.scenario;
  if (label && !scenario.steps.empty())
    throw InputError("the scenario has steps, which a node program is not told; leave them out");
  if (label) scenario.algorithm = *label;
  const std::optional<Protocol> ours = own_protocol(scenario.algorithm);
  if (!scenario.steps.empty() || (ours && ours->has_plan() && scenario.n == 1)) {
    request = played_in_arena(std::move(scenario));
  } else if (!label && (ours ? ours->has_plan() : Protocol(scenario.algorithm).is_command())) {
    throw InputError(
        "the scenario has no steps, and names no node program of ours; give yours after --");
  }
  require_fit_for_node_programs(request.scenario);
  if (const auto arena = object.find("arena")) {
    arena->allow_only({"max_rounds", "hide_n", "assumed_n", "faults"});
    Hosting hosting = hosting_from_json(*arena);
    // A trace only records it, and so may hold more.
    if (const auto assumed = arena->find("assumed_n"))
      hosting.assumed_n = assumed->whole(1, kMaxPlannedNodes);
    if (!arena->find("max_rounds")) hosting.max_rounds = request.hosting->max_rounds;
    if (const auto faults = arena->find("faults"))
      hosting.faults = faults_from_json(*faults, request.scenario.n);
    request.hosting = std::move(hosting);
  }
  return request;
}

}  // namespace

std::string write_request(const RunRequest& request) {
  Scenario scenario = request.scenario;
  if (request.played) scenario.steps = request.played->steps;
  Json object = scenario_json(scenario);
  if (!request.hosting) return readable(object);
  const auto& faults = request.hosting->faults;
  object["version"] = faults ? version_for(faults->seeded) - 1 : kHostedFormatVersion;
  object["arena"] = hosting_json(*request.hosting);
  return readable(object);
}

RunRequest read_request(TextInput input, const std::optional<std::string>& label) {
  RunRequest request;
  read_scenario_file(std::move(input), [&](const Field& object) {
    if (object.find("faults"))
      throw InputError(R"(faults go under 'arena', as in "arena": {"faults": {"loss": 0.05}})");
    if (label || object.find("arena")) {
      request = request_for_nodes(object, label);
    } else {
      request.scenario = scenario_from_json(object, UnknownKeys::kRefuse);
    }
  });
  return request;
}

}  // namespace gossip
