#include <gossipref/invariants/reporting/meters.hpp>
#include <gossipref/invariants/steps/implied_calls.hpp>
#include <gossipref/invariants/steps/step_calls.hpp>

namespace gossip {
namespace {

// Reads a StepCalls by making its calls.
class CallMaker {
 public:
  CallMaker(const Transition& transition, const std::function<void(const Call&)>& visit)
      : transition_(transition), visit_(visit), round_(transition.record.rounds_before) {}

  template <typename DutyOf, typename ContentOf>
  void next(const DutyOf& duty_of, const ContentOf& content_of) {
    const Scenario& scenario = transition_.scenario;
    ++round_;
    lowest_heard_ = PerNode<NodeId>(scenario.n, kNobody);
    const auto make = [&](Call call) {
      if (!transition_.before[call.speaker()].failed) call.message = content_of(call);
      NodeId& lowest = lowest_heard_[call.listener()];
      lowest = std::min(lowest, call.message.ids.first());
      visit_(call);
    };
    for (const NodeId node : transition_.nodes()) {
      if (transition_.before[node].failed || scenario.n == 1) continue;
      const std::optional<Duty> duty = duty_of(node);
      if (!duty) continue;
      const bool is_random = duty->to == kNobody;
      const NodeId callee = is_random ? contact(scenario, node, round_) : duty->to;
      const Addressing addressing = is_random ? Addressing::kRandom : Addressing::kDirect;
      make({round_, node, callee, duty->kind, addressing});
      if (duty->both_ways) make({round_, node, callee, CallKind::kReply, addressing});
    }
  }

  [[nodiscard]] const PerNode<NodeId>& lowest_heard() const { return lowest_heard_; }

 private:
  const Transition& transition_;
  const std::function<void(const Call&)>& visit_;
  Round round_;
  PerNode<NodeId> lowest_heard_;
};

}  // namespace

void for_each_implied_call(const Scenario& scenario, const States& before, const StepRecord& record,
                           const std::function<void(const Call&)>& visit) {
  const Step& step = scenario.steps.at(record.number - 1).step;
  const ClusterSizes unread;
  const Transition transition{scenario, step, record, before, record.states, unread, unread};
  CallMaker maker(transition, visit);
  std::visit(StepCalls(transition, maker), step);
}

ImpliedFigures implied_figures(const Scenario& scenario, const States& before,
                               const StepRecord& record) {
  CostMeter meter(scenario);
  RumorWatch watch(before, record);
  for_each_implied_call(scenario, before, record, [&](const Call& call) {
    meter.add(call);
    watch.add(call);
  });
  return {meter.costs(), watch.last_informing_round()};
}

Hotspot hotspot_of(const Scenario& scenario, const States& before, const StepRecord& record,
                   std::span<const Call> lost) {
  CostMeter meter(scenario);
  const auto count = [&](const Call& call) { meter.add(call); };
  for (const Call& call : record.calls) count(call);
  for (const Call& call : lost) count(call);
  if (meter.costs().calls == 0 && record.number <= scenario.steps.size())
    for_each_implied_call(scenario, before, record, count);
  return meter.hotspot();
}

}  // namespace gossip
