#include <gossipref/invariants/model/round_judge.hpp>
#include <gossipref/runs/push_pull.hpp>
#include <gossipref/support/machine/large_arrays.hpp>
#include <mutex>

namespace gossip {
namespace {

// That random contacts bring some node so many calls has a chance below 10^-20 in any run.
constexpr std::uint64_t kCrowd = 32;

class PushPull {
 public:
  PushPull(const NetworkFaults& faults, const Scenario& scenario)
      : scenario_(scenario),
        before_(scenario),
        after_(before_),
        faults_(faults, scenario.seed, before_.failed) {}

  Report run(unsigned threads) {
    constexpr std::size_t kNodesInTask = 4096;
    const Census start = before_.census();
    std::vector<StepSummary> rounds;
    for (Census now = start; round_ < scenario_.steps.size() && now.alive > 0;) {
      if (now.informed == 0 && now.alive < start.alive && !faults_.has_crashes_ahead()) break;
      ++round_;
      for (const NodeId node : faults_.begin_round()) after_.failed.insert(node);
      before_ = after_;
      if (faults_.seeded().most_calls().value_or(kCrowd) < kCrowd && scenario_.n > 1) {
        faults_.turn_away([&](const FaultSchedule::CallVisit& visit) {
          for (const NodeId node : AllNodes{scenario_.n}) {
            if (!before_.failed.contains(node)) visit(node, contact(scenario_, node, round_));
          }
        });
      }
      make_zeros(fan_in_, scenario_.n);
      costs_ = {};
      for_each_range(
          scenario_.n, kNodesInTask, [&](std::size_t first, std::size_t end) { call(first, end); },
          faults_.counts_arrivals() ? 1 : threads);
      now = rounds.emplace_back(summary_of_round(round_, now, after_, costs_)).census;
    }
    return report_on_rounds(scenario_, start, std::move(rounds), {}, {});
  }

 private:
  // Whether a call is lost is drawn only where that matters.
  void call(std::size_t first, std::size_t end) {
    std::vector<std::pair<NodeId, NodeId>> calls;
    for (NodeId caller = node_at(first); index(caller) < end; caller = node_at(index(caller) + 1)) {
      if (before_.failed.contains(caller) || scenario_.n == 1) continue;
      calls.emplace_back(caller, contact(scenario_, caller, round_));
      prefetch(&fan_in_[index(calls.back().second)]);
    }
    Costs costs{.calls = calls.size()};
    for (const auto& [caller, callee] : calls) {
      const bool pushes = before_.informed.contains(caller);
      const bool is_news =
          pushes != before_.informed.contains(callee) && !before_.failed.contains(callee);
      const bool arrives =
          (is_news || faults_.counts_arrivals()) && !faults_.is_lost(round_, caller, callee);
      if (arrives) faults_.count_arrival(callee);
      if (arrives && is_news) after_.informed.insert_atomically(pushes ? callee : caller);
      costs.messages += pushes || (arrives && is_news) ? 1 : 0;
    }
    for (const auto& [caller, callee] : calls) {
      costs.max_fan_in = std::max<std::uint64_t>(
          *costs.max_fan_in, __atomic_add_fetch(&fan_in_[index(callee)], 1, __ATOMIC_RELAXED));
    }
    costs.bits = costs.messages * scenario_.rumor_bits.value_or(bits_per_id(scenario_.n));
    const std::lock_guard lock(mutex_);
    accumulate(costs_, costs);
  }

  const Scenario& scenario_;
  FreeStates before_;
  FreeStates after_;
  FaultSchedule faults_;
  Round round_ = 0;
  std::vector<std::uint8_t> fan_in_;
  std::mutex mutex_;
  Costs costs_;
};

}  // namespace

Report push_pull_under(const NetworkFaults& faults, const Scenario& scenario, unsigned threads) {
  return PushPull(faults, scenario).run(threads);
}

}  // namespace gossip
