// A call is lost, and a node crashes, exactly when the run's faults say so.
#include <fmt/format.h>

#include <gossipref/invariants/model/faults.hpp>
#include <gossipref/invariants/model/model_checks.hpp>

namespace gossip {

void check_crashes(FaultSchedule& schedule, States& before, const StepRecord& record, Level level,
                   Findings& findings) {
  // Without calls, whoever is shown to crash may have been the busiest.
  const bool must_believe = level < Level::kCalls && schedule.is_busiest_next();
  for (const NodeId node : AllNodes{must_believe ? before.size() : 0}) {
    if (record.states[node].failed) schedule.count_arrival(node);
  }
  for (const NodeId node : schedule.begin_round()) {
    before[node].failed = true;
    if (record.states[node].failed) continue;
    findings.add(Invariant::kModelCrash, {node},
                 fmt::format("node {} crashes in this round, as the faults say", words(node)),
                 "it lives on");
  }
  for (const NodeId node : before.nodes()) {
    if (before[node].failed || !record.states[node].failed) continue;
    return findings.add(Invariant::kModelCrash, {node},
                        fmt::format("node {} lives on, since no fault crashes it", words(node)),
                        "it has crashed");
  }
}

void check_losses(FaultSchedule& schedule, const StepRecord& record, std::span<const Call> lost,
                  Findings& findings) {
  for (const Call& call : record.calls) {
    schedule.count_arrival(call.to);
    if (schedule.is_lost(call))
      findings.add(Invariant::kModelLoss, call, "this call is lost, as the faults say");
  }
  for (const Call& call : lost) {
    if (call.round != record.number || !schedule.is_lost(call))
      findings.add(Invariant::kModelLoss, call, "this call arrives, since no fault loses it");
    if (call.kind != CallKind::kPush && !call.message.empty())
      findings.add(Invariant::kModelLoss, call, "no answer, since this call is lost");
  }
}

}  // namespace gossip
