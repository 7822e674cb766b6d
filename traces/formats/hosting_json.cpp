#include <gossipref/reference/input_error.hpp>
#include <gossipref/traces/formats/fault_text.hpp>
#include <gossipref/traces/formats/hosting_json.hpp>

namespace gossip {
namespace {

constexpr std::array<std::string_view, 2> kSingleFaultKeys{"lost_calls", "crashes"};

}  // namespace

Json hosting_json(const Hosting& hosting) {
  Json arena{{"max_rounds", hosting.max_rounds},
             {"hide_n", hosting.hides_n},
             {"assumed_n", or_null(hosting.assumed_n)}};
  if (!hosting.faults) return arena;
  Json& faults = arena["faults"] = Json::object();
  for (const FaultKind& kind : kFaultKinds) {
    if (const auto& fault = hosting.faults->seeded.*kind.member)
      faults[std::string(kind.key)] = kind.spell(*fault);
  }
  for (const auto& [round, kind, node] : hosting.faults->single)
    faults[name_in(kSingleFaultKeys, kind)].push_back({{"round", round}, {"node", node}});
  return arena;
}

Hosting hosting_from_json(const Field& arena) {
  Hosting hosting{.hides_n = arena.flag("hide_n")};
  if (const auto most = arena.find("max_rounds"))
    hosting.max_rounds = static_cast<Round>(most->whole(1, kMaxSteps));
  if (const auto assumed = arena.find("assumed_n")) hosting.assumed_n = assumed->whole(1);
  return hosting;
}

// Even in a trace, a key that is not known is refused: it may be a fault that we cannot check.
std::shared_ptr<const NetworkFaults> faults_from_json(const Field& faults, std::uint64_t n) {
  auto read = std::make_shared<NetworkFaults>();
  std::vector<std::string_view> keys(kSingleFaultKeys.begin(), kSingleFaultKeys.end());
  for (const FaultKind& kind : kFaultKinds) {
    keys.push_back(kind.key);
    if (const auto field = faults.find(kind.key)) {
      read->seeded.*kind.member =
          kind.parse(field->json().is_number() ? field->json().dump() : field->text(), kind.key);
    }
  }
  faults.allow_only(keys);
  for (const auto kind : {SingleFault::Kind::kLostCall, SingleFault::Kind::kCrash}) {
    const auto list = faults.find(kSingleFaultKeys.at(static_cast<std::size_t>(kind)));
    for (const Field& entry : list ? list->elements() : std::vector<Field>()) {
      entry.allow_only({"round", "node"});
      read->single.insert(
          {static_cast<Round>(entry["round"].whole(1, kMaxSteps)), kind, entry["node"].node(n)});
    }
  }
  return read;
}

void require_fit_for_node_programs(const Scenario& scenario) {
  const bool has_plan = !scenario.steps.empty() || !scenario.prefers.empty() ||
                        !scenario.heads.empty() || !scenario.contacts.empty() ||
                        scenario.goal != Goal::kInformed;
  if (has_plan || !scenario.clusters.empty() || !scenario.joined.empty() ||
      !scenario.pushed.empty()) {
    throw InputError(
        "a run of node programs has the goal 'informed', and no steps, clusters, flags or "
        "spelled-out chance; any other run has version 1");
  }
}

}  // namespace gossip
