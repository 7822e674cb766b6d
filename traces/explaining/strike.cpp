#include <fmt/format.h>

#include <gossipref/invariants/wording.hpp>
#include <gossipref/traces/explaining/strike.hpp>
#include <gossipref/traces/format.hpp>

namespace gossip {

void add_strikes(const Run& run, PerNode<bool>& is_down, std::vector<Strike>& strikes) {
  const StepRecord& record = run.record();
  for (const NodeId node : is_down.nodes()) {
    if (is_down[node] || !record.states[node].failed) continue;
    is_down[node] = true;
    strikes.push_back({{record.number, SingleFault::Kind::kCrash, node}});
  }
  for (const Call& call : run.lost_calls()) strikes.push_back(loss_of(call));
}

void mark_turned_away(const Run& run, std::vector<Strike>& strikes) {
  const std::shared_ptr<const NetworkFaults> faults = run.hosting().value().faults;
  if (!faults || !faults->seeded.capacity) return;
  const FaultSchedule others(*faults, run.scenario().seed, NodeSet(run.scenario().n));
  for (Strike& strike : strikes) {
    strike.is_by_capacity =
        strike.fault.kind == SingleFault::Kind::kLostCall && !others.is_lost(strike.call);
  }
}

std::set<SingleFault> faults_in(const std::vector<Strike>& strikes) {
  std::set<SingleFault> faults;
  for (const Strike& strike : strikes) faults.insert(strike.fault);
  return faults;
}

std::string call_text(const Call& call) {
  return fmt::format("node {}'s {} {}", words(call.from),
                     call.kind == CallKind::kPush ? "push to" : "pull from", words(call.to));
}

std::string words(const Strike& strike) {
  const auto [round, kind, node] = strike.fault;
  return kind == SingleFault::Kind::kCrash
             ? fmt::format("node {} crashed in round {}", words(node), round)
             : fmt::format("{} was lost in round {}{}", call_text(strike.call), round,
                           strike.is_by_capacity
                               ? ", since " + words(strike.call.to) + " was at its capacity"
                               : "");
}

Json strikes_json(const std::vector<Strike>& strikes) {
  Json list = Json::array();
  for (const auto& [fault, call, is_by_capacity] : strikes) {
    const bool is_crash = fault.kind == SingleFault::Kind::kCrash;
    list.push_back(
        {{"kind", is_crash ? "crash" : "lost-call"}, {"round", fault.round}, {"node", fault.node}});
    if (!is_crash)
      list.back().update({{"call", name_in(kCallKindNames, call.kind)}, {"to", call.to}});
  }
  return list;
}

}  // namespace gossip
