#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/arena/wire/node_server.hpp>
#include <gossipref/support/status/activity.hpp>

#include "commands/commands.hpp"
#include "options/scope.hpp"
#include "options/setting_options.hpp"

namespace gossip::cli {
namespace {

arena::Service service_from(const Arguments& arguments) {
  if (!arguments.has("NAME")) {
    say(notes_on_scope(arguments, {Protocol(ScenarioFile{"steps that are sent"})},
                       Purpose::kServe));
    return {.plays_steps = true};
  }
  const Protocol protocol = protocol_named(arguments.text("NAME"));
  const arena::BuiltInProgram* ours = protocol.built_in();
  say(notes_on_scope(arguments, {protocol}, Purpose::kServe));
  if (ours != nullptr) return {ours->nodes(nullptr), ours->needs_n};
  if (const arena::UsersClass* users = protocol.users_class()) return {*users->nodes};
  Setting setting = options_of(protocol, arguments);
  if (!takes_delta(protocol))
    setting.delta.reset();  // As the note says; the planner would refuse it.
  return {arena::planned_node(plan_request_for(setting)), true, true};
}

Exit be_nodes(const Arguments& arguments) {
  silence_heartbeat();
  arena::serve_nodes(service_from(arguments), TextInput::open("-"), print);
  return Exit::kHeld;
}

}  // namespace

Command node_command() {
  return {"node",
          "Be a node program: one of our protocols, or the reference's rules for conform --nodes",
          {{"NAME", "",
            "any of run's but median-counter; with none, it plays the steps that it is sent"},
           {"--tolerate", "SHARE", "for a plan, as in run (default 0)"},
           {"--delta", "D", "for a plan, as in run"},
           {"--profile", "NAME", "for a plan, as in run"}},
          {"node thrift", "run --n 4096 -- gossipref node cluster2",
           "conform --nodes -- gossipref node"},
          be_nodes,
          "0 its input has ended"};
}

}  // namespace gossip::cli
