#include "options/scope.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <set>

#include "options/fault_options.hpp"
#include "options/method_options.hpp"

namespace gossip::cli {
namespace {

// One way in which a command runs a protocol.
struct Use {
  Protocol protocol;
  std::optional<EngineKind> engine;     // Empty for a plan that is only printed.
  bool meets_faults = false;            // In this use or another.
  bool has_constants_of_paper = false;  // In every use. They are the same whoever fails.
  bool is_held_to_delta = false;
};

using UseTest = bool (*)(const Use&);

bool is_any(const Use& /*use*/) { return true; }
bool is_none(const Use& /*use*/) { return false; }
bool has_plan(const Use& use) { return use.protocol.has_plan(); }
bool heeds_failures(const Use& use) { return has_plan(use) && !use.has_constants_of_paper; }
bool is_of_paper(const Use& use) { return is_in_paper(use.protocol); }
bool has_delta(const Use& use) { return takes_delta(use.protocol) || use.is_held_to_delta; }
bool is_node_program(const Use& use) { return use.protocol.is_node_program(); }
bool is_command(const Use& use) { return use.protocol.is_command(); }
bool can_be_cut(const Use& use) { return is_node_program(use) || use.meets_faults; }
bool is_run(const Use& use) { return use.engine.has_value(); }
bool is_fast(const Use& use) { return use.engine == EngineKind::kFast; }
bool has_threads(const Use& use) { return is_fast(use) || use.engine == EngineKind::kArena; }
bool has_choice_of_engine(const Use& use) {
  return is_run(use) && use.engine != EngineKind::kArena;
}
bool can_skip_checks(const Use& use) {
  return use.protocol.is_external() || use.engine == EngineKind::kReference;
}

struct ProtocolKind {
  UseTest includes;
  const char* refusal;
};
constexpr const char* kNoNodeProgram =
    "node programs, and a plan is none; leave it out, or give a command after --";
constexpr ProtocolKind kForPlans{has_plan, "a plan, and a node program has none; leave it out"};
constexpr ProtocolKind kForNodePrograms{is_node_program, kNoNodeProgram};
constexpr ProtocolKind kForArena{can_be_cut, kNoNodeProgram};
constexpr ProtocolKind kForCommands{is_command,
                                    "a command; leave it out, or give a command after --"};

struct Scope {
  std::string_view option;
  const ProtocolKind* needs = nullptr;  // Null if it is never refused.
  UseTest applies = is_any;
  UseTest applies_alone = applies;
  // Why the others can do without it. It is then noted only if it reaches no run at all.
  std::string_view excuse{};
};

// An option that is not here applies to every run. What a release has taken stays taken, so an
// option may lose its refusal, but never gain one.
constexpr std::array kScopes{
    Scope{"--tolerate", &kForPlans, heeds_failures},
    Scope{"--max-pulls", &kForPlans, is_of_paper},
    Scope{"--profile", &kForPlans, is_of_paper},
    Scope{"--engine", nullptr, has_choice_of_engine},
    Scope{"--threads", nullptr, is_any, has_threads, "; the reference has no threads"},
    Scope{"--fan-in", nullptr, is_fast, is_fast, "; only the fast engine needs to be asked"},
    Scope{"--no-check", nullptr, can_skip_checks},
    Scope{"--trace", nullptr, is_run},
    Scope{"--level", nullptr, is_run},
    Scope{"--delta", nullptr, has_delta, is_any},
    Scope{"--assume-n", nullptr, is_none, is_any},
    Scope{"--isolate", &kForCommands, is_command},
    Scope{"--log", &kForCommands, is_command},
    Scope{"--timeout", &kForCommands, is_command},
    Scope{"--name", &kForCommands, is_command, is_command, "; ours have their names"},
    Scope{"--max-rounds", &kForArena, can_be_cut},
    Scope{"--hide-n", &kForNodePrograms, is_node_program},
};

std::string note_on(std::string_view option, std::string_view where, std::string_view excuse = {}) {
  return fmt::format("note: {} does not apply to {}{}\n", option, where, excuse);
}

// With its profile or its engine, if the option would reach it with another.
std::string name_for(const Use& use, UseTest applies) {
  constexpr std::array kOnEngine{" on the fast engine", " on the reference engine",
                                 " under faults"};
  const auto applies_on = [&](EngineKind engine) { return applies({use.protocol, engine}); };
  std::string name = printable(use.protocol.name());
  if (applies == heeds_failures && has_plan(use)) return name + " in the profile paper";
  if (is_node_program(use) ||
      !(applies_on(EngineKind::kFast) || applies_on(EngineKind::kReference)))
    return name;
  if (!use.engine) return "a plan that is only printed";
  return name + kOnEngine.at(static_cast<std::size_t>(*use.engine));
}

std::string notes_on_uses(const Arguments& arguments, const std::vector<Use>& uses,
                          Purpose purpose) {
  const bool is_alone = purpose == Purpose::kRun || purpose == Purpose::kPrint;
  const bool is_played = uses.front().protocol.is_scenario() && uses.front().meets_faults;
  std::string notes;
  for (const auto& [option, needs, applies_together, applies_alone, excuse] : kScopes) {
    if (!arguments.has(std::string(option))) continue;
    // Releases have taken these in silence.
    const bool is_spared = is_played || (needs == &kForPlans && !is_alone) ||
                           (needs == &kForArena && has_fault_option(arguments));
    if (needs != nullptr && !is_spared && std::none_of(uses.begin(), uses.end(), needs->includes))
      throw InputError(fmt::format("{} is for {}", option, needs->refusal));
    const UseTest applies = is_alone ? applies_alone : applies_together;
    if (!excuse.empty() && std::any_of(uses.begin(), uses.end(), applies)) continue;
    std::set<std::string> untouched;
    for (const Use& use : uses) {
      if (!applies(use)) untouched.insert(name_for(use, applies));
    }
    if (untouched.empty()) continue;
    notes += note_on(option, fmt::to_string(fmt::join(untouched, ", ")),
                     is_run(uses.front()) ? excuse : "");
  }
  return notes;
}

std::optional<EngineKind> engine_for(const Arguments& arguments, bool is_in_arena,
                                     Purpose purpose) {
  if (purpose == Purpose::kPrint) return std::nullopt;
  if (is_in_arena) return EngineKind::kArena;
  return engine_from(arguments,
                     purpose == Purpose::kRun ? EngineKind::kReference : EngineKind::kFast);
}

}  // namespace

std::string notes_on_scope(const Arguments& arguments, const std::vector<Protocol>& protocols,
                           Purpose purpose) {
  std::set<bool> is_faulty;
  for (const SeededFaults& faults : purpose == Purpose::kSweep
                                        ? fault_lists_from(arguments)
                                        : std::vector{faults_from(arguments)})
    is_faulty.insert(faults.any());
  const std::string profiles = arguments.has("--profile") ? arguments.text("--profile") : "";
  const std::vector<std::string_view> names = split(profiles, ",");
  const bool is_paper =
      !names.empty() && std::all_of(names.begin(), names.end(),
                                    [](std::string_view name) { return trim(name) == "paper"; });
  std::vector<Use> uses;
  for (const Protocol& protocol : protocols) {
    for (const bool has_faults : is_faulty) {
      uses.push_back({protocol,
                      engine_for(arguments, has_faults || protocol.is_node_program(), purpose),
                      is_faulty.contains(true), is_paper && is_in_paper(protocol),
                      purpose == Purpose::kSweep && gets_delta(protocol, protocols)});
    }
  }
  return uses.empty() ? "" : notes_on_uses(arguments, uses, purpose);
}

std::string notes_on_scenario(const Arguments& arguments, const RunRequest& request,
                              Purpose purpose) {
  const bool is_hosted = request.hosting.has_value();
  const Protocol protocol = is_hosted && !request.played
                                ? request.node_program()
                                : Protocol(ScenarioFile{"the scenario's steps"});
  return notes_on_uses(arguments,
                       {{protocol, engine_for(arguments, is_hosted, purpose), is_hosted}}, purpose);
}

std::string notes_on_push_pull(const Arguments& arguments) {
  std::string notes;
  for (const Scope& scope : kScopes) {
    if (arguments.has(std::string(scope.option)) && scope.needs != &kForCommands &&
        scope.excuse.empty() && !scope.applies({Algorithm::kPushPull, EngineKind::kReference}))
      notes += note_on(scope.option, "the push-pull beside this run");
  }
  return notes;
}

}  // namespace gossip::cli
