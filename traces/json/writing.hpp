// The pieces that scenarios, reports and traces have in common, as JSON.
#pragma once

#include <gossipref/invariants/caveats.hpp>
#include <gossipref/traces/run.hpp>
#include <nlohmann/json.hpp>

namespace gossip {

using Json = nlohmann::ordered_json;

inline constexpr std::array<std::string_view, 3> kGoalNames{"none", "informed", "clustered"};
inline constexpr std::array<std::string_view, 3> kCallKindNames{"push", "pull", "reply"};
inline constexpr std::array<std::string_view, 2> kAddressingNames{"random", "direct"};
inline constexpr std::array<std::pair<std::string_view, bool State::*>, 5> kStateFlags{
    {{"failed", &State::failed},
     {"active", &State::active},
     {"informed", &State::informed},
     {"joined", &State::joined},
     {"pushed", &State::pushed}}};

template <typename Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

// Seeds are strings, because JavaScript rounds integers above 2^53.
inline Json seed_json(Seed seed) { return std::to_string(static_cast<std::uint64_t>(seed)); }

Json step_json(const PlannedStep& planned);
Json scenario_json(const Scenario& scenario);
Json violation_json(const Violation& violation);
void add_costs(Json& object, const Costs& costs);
void add_census(Json& object, const Census& census);
// All but the step's number.
void add_figures(Json& object, const Figures& figures);
// "miss", and where it was.
void add_miss(Json& object, const Report& report);
// The lists "trusted" and "warnings".
void add_caveats(Json& object, const Caveats& caveats);
// The lists "checked" and "unchecked", of the invariants' names.
void add_checks(Json& object, const std::vector<Invariant>& checked);
// Beside the nodes that they stand for: those of the first entry of `violations`, or else those
// of the miss.
void add_wire_ids(Json& object, const char* violations, const std::vector<std::uint64_t>& ids);
// The keys of `run --json`.
Json report_json(const Scenario& scenario, const Report& report, std::string_view engine,
                 const std::vector<Invariant>& checked);

// On one line. Broken UTF-8 in a label is replaced rather than refused.
std::string compact(const Json& value);
// One key a line, and one line for each object or list within a list.
std::string readable(const Json& object);

}  // namespace gossip
