#include <gossipref/arena/protocols/protocols.hpp>
#include <gossipref/arena/wire/node_server.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/status/activity.hpp>

#include "commands.hpp"
#include "scenario_options.hpp"

namespace gossip::cli {
namespace {

arena::Service service_from(const Arguments& arguments) {
  if (!arguments.has("NAME")) return {.plays_steps = true};
  if (const arena::Protocol* protocol = arena::protocol_named(arguments.text("NAME")))
    return {protocol->make, protocol->needs_n};
  PlanRequest request{.algorithm = algorithm_named(arguments.text("NAME")),
                      .profile = profile_from(arguments),
                      .delta = arguments.whole_if_given("--delta", 0, kMaxPlannedNodes)};
  if (arguments.has("--tolerate"))
    request.tolerate = parse_share(arguments.text("--tolerate"), "--tolerate");
  return {arena::planned_node(request), true, true};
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
          be_nodes};
}

}  // namespace gossip::cli
