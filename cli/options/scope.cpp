#include "options/scope.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/printable.hpp>
#include <set>

#include "options/fault_options.hpp"

namespace gossip::cli {
namespace {

using ProtocolTest = bool (*)(const Protocol&);

bool is_any(const Protocol& /*protocol*/) { return true; }
bool is_none(const Protocol& /*protocol*/) { return false; }
bool has_plan(const Protocol& protocol) { return protocol.has_plan(); }
bool is_node_program(const Protocol& protocol) { return !protocol.has_plan(); }
bool is_external(const Protocol& protocol) { return protocol.is_external(); }
bool is_not_built_in(const Protocol& protocol) { return protocol.built_in() == nullptr; }

struct ProtocolKind {
  ProtocolTest includes;
  const char* refusal;
};
constexpr ProtocolKind kForPlans{has_plan, "a plan, and a node program has none; leave it out"};
constexpr ProtocolKind kForNodePrograms{
    is_node_program, "node programs, and a plan is none; leave it out, or give a command after --"};
constexpr ProtocolKind kForCommands{is_external,
                                    "a command; leave it out, or give a command after --"};

struct Scope {
  const char* option = "";
  const ProtocolKind* needs = nullptr;  // Null if it is never refused.
  ProtocolTest applies = is_any;
  ProtocolTest applies_alone = applies;
};

// An option that is not here applies to every protocol. What a release has taken stays taken, so an
// option may lose its refusal, but never gain one.
constexpr std::array kScopes{
    Scope{"--tolerate", &kForPlans, has_plan},
    Scope{"--max-pulls", &kForPlans, is_in_paper},
    Scope{"--profile", &kForPlans, is_in_paper},
    Scope{"--engine", nullptr, has_plan},
    Scope{"--no-check", nullptr, is_not_built_in},
    Scope{"--delta", nullptr, takes_delta, is_any},
    Scope{"--assume-n", nullptr, is_none, is_any},
    Scope{"--isolate", &kForCommands, is_external},
    Scope{"--log", &kForCommands, is_external},
    Scope{"--timeout", &kForCommands, is_external},
    Scope{"--name", &kForCommands, is_any},  // Ours have their names.
    Scope{"--max-rounds", &kForNodePrograms, is_node_program},
    Scope{"--hide-n", &kForNodePrograms, is_node_program},
};

}  // namespace

std::string note_on(std::string_view option, std::string_view where) {
  return fmt::format("note: {} does not apply to {}\n", option, where);
}

std::string notes_on_scope(const Arguments& arguments, const std::vector<Protocol>& protocols,
                           Company company) {
  const bool is_alone = company == Company::kAlone;
  std::string notes;
  for (const auto& [option, needs, applies, applies_alone] : kScopes) {
    if (!arguments.has(option)) continue;
    // With faults every protocol is a node program, though a plan still needs its n.
    const std::string_view name = option;
    if (has_fault_option(arguments) && name == "--max-rounds") continue;
    if (has_fault_option(arguments) && (name == "--engine" || name == "--no-check") &&
        std::any_of(protocols.begin(), protocols.end(), has_plan))
      notes += note_on(option, "an algorithm under faults");
    if (needs != nullptr && (is_alone || needs != &kForPlans) &&
        std::none_of(protocols.begin(), protocols.end(), needs->includes))
      throw InputError(fmt::format("{} is for {}", option, needs->refusal));
    std::set<std::string> untouched;
    for (const Protocol& protocol : protocols) {
      if (!(is_alone ? applies_alone : applies)(protocol))
        untouched.insert(printable(protocol.name()));
    }
    if (!untouched.empty()) notes += note_on(option, fmt::to_string(fmt::join(untouched, ", ")));
  }
  return notes;
}

std::string notes_on_yardstick(const Arguments& arguments) {
  std::string notes;
  for (const Scope& scope : kScopes) {
    if (arguments.has(scope.option) && scope.needs != &kForCommands &&
        !scope.applies(Algorithm::kPushPull))
      notes += note_on(scope.option, "the push-pull beside this run");
  }
  return notes;
}

}  // namespace gossip::cli
