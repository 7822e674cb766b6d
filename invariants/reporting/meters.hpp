// Measure a step from its calls, which come one at a time and round by round.
#pragma once

#include <algorithm>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/support/machine/large_arrays.hpp>

namespace gossip {

class CostMeter {
 public:
  explicit CostMeter(const Scenario& scenario)
      : n_(scenario.n),
        id_bits_(bits_per_id(scenario.n)),
        rumor_bits_(scenario.rumor_bits.value_or(id_bits_)) {}

  void add(const Call& call) {
    const Message& message = call.message;
    if (call.kind != CallKind::kReply) count_call(call);
    costs_.messages += message.empty() ? 0U : 1U;
    costs_.bits += (message.ids.size() + (message.count ? 1 : 0)) * id_bits_;
    costs_.bits += message.rumor ? rumor_bits_ : 0;
    costs_.max_message_ids = std::max<std::uint64_t>(costs_.max_message_ids, message.ids.size());
  }

  void add(std::span<const Call> calls) {
    for (const Call& call : fan_in_.empty() ? calls.first(0) : calls)
      prefetch(&fan_in_[index(call.to)]);
    for (const Call& call : calls) add(call);
  }

  // It keeps its memory.
  void restart() {
    costs_ = {};
    most_ = {};
  }

  [[nodiscard]] const Costs& costs() const { return costs_; }
  [[nodiscard]] const Hotspot& hotspot() const { return most_; }

 private:
  void count_call(const Call& call) {
    if (costs_.calls++ == 0 || round_ != call.round) make_zeros(fan_in_, n_);
    round_ = call.round;
    const std::uint64_t fan_in = ++fan_in_[index(call.to)];
    if (fan_in < most_.calls) return;
    if (fan_in > most_.calls || (call.round == most_.round && call.to < most_.node))
      most_ = {call.round, call.to, fan_in};
    costs_.max_fan_in = fan_in;
  }

  std::uint64_t n_;
  std::uint64_t id_bits_;
  std::uint64_t rumor_bits_;
  Costs costs_;
  Hotspot most_;
  Round round_ = 0;
  std::vector<std::uint32_t> fan_in_;  // In this round.
};

// As costs_of() of summary.hpp. A lost call is paid for too.
Costs costs_of(const Scenario& scenario, const StepRecord& record, std::span<const Call> lost);

class RumorWatch {
 public:
  RumorWatch(const States& before, const StepRecord& record)
      : before_(&before), told_(before.size()), last_(record.rounds_before + record.rounds) {}

  void add(const Call& call) {
    const NodeId listener = call.listener();
    if (!call.message.rumor || (*before_)[listener].informed || (*before_)[listener].failed) return;
    if (!told_[listener]) last_ = call.round;
    told_[listener] = true;
  }

  // The step's last round, if it informed nobody.
  [[nodiscard]] Round last_informing_round() const { return last_; }

 private:
  const States* before_;
  PerNode<bool> told_;
  Round last_;
};

}  // namespace gossip
