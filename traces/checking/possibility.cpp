#include <algorithm>
#include <gossipref/invariants/model/faults.hpp>
#include <gossipref/traces/checking/possibility.hpp>
#include <gossipref/traces/judging.hpp>

namespace gossip {
namespace {

bool can_hold_clusters(const Census& census) {
  const Wide least = census.min_cluster_size;
  const Wide most = census.max_cluster_size;
  if (least > most || census.clusters * most < census.clustered) return false;
  return census.clusters == 0 ||
         (least > 0 && most + (census.clusters - 1) * least <= census.clustered);
}

bool can_pay_for(const Scenario& scenario, const Costs& costs, std::uint64_t told) {
  const Wide id_bits = bits_per_id(scenario.n);
  const Wide rumor_bits = scenario.rumor_bits.value_or(bits_per_id(scenario.n));
  const Wide longest_list = id_bits * costs.max_message_ids;
  return costs.bits >= longest_list + told * rumor_bits &&
         costs.bits <= costs.messages * (longest_list + id_bits + rumor_bits);
}

std::uint64_t count_single(const NetworkFaults& faults, Round round, SingleFault::Kind kind) {
  return static_cast<std::uint64_t>(std::distance(faults.single.lower_bound({round, kind, {}}),
                                                  faults.single.lower_bound({round, kind})));
}

// Two faults may fall on one node, so their counts give only bounds.
bool can_crash(const NetworkFaults& faults, const Figures& step, const Census& start,
               const Census& before) {
  const std::uint64_t crashed = start.alive - step.census.alive;
  std::uint64_t most_now = count_single(faults, step.step, SingleFault::Kind::kCrash);
  std::uint64_t most = faults.single.size();
  for (const auto* fault : {&faults.seeded.crash, &faults.seeded.crash_busiest}) {
    if (!*fault) continue;
    const auto& [amount, first, last] = **fault;
    const bool is_share = fault == &faults.seeded.crash;
    const std::uint64_t count =
        is_share ? amount.of(start.alive) : std::min(amount.numerator, start.alive);
    // The busiest crash in each of their rounds so far.
    const std::uint64_t times = step.step < first ? 0 : std::min(step.step, last) - first + 1;
    const std::uint64_t due = is_share ? (step.step >= last ? count : 0) : count * times;
    if (crashed < std::min(due, start.alive)) return false;
    if (first <= step.step && step.step <= last) most_now += count;
    most += is_share ? count : due;
  }
  return step.census.alive <= before.alive && before.alive - step.census.alive <= most_now &&
         crashed <= most;
}

// A call that informs a node has arrived.
bool can_lose(const NetworkFaults& faults, const Figures& step, std::uint64_t told,
              LossBounds& lost) {
  const auto strikes = [&](const auto& fault) { return fault && fault->covers(step.step); };
  const Fraction loss = strikes(faults.seeded.loss) ? faults.seeded.loss->amount : Fraction{};
  const std::uint64_t calls = step.costs.calls;
  const std::uint64_t capacity = faults.seeded.most_calls().value_or(calls);
  const std::uint64_t beyond = std::max(step.costs.max_fan_in.value_or(0), capacity) - capacity;
  const std::uint64_t least = loss.numerator == loss.denominator ? calls : beyond;
  if (least + told > calls) return false;
  const bool may_turn_away = step.costs.max_fan_in.value_or(calls) > capacity;
  const std::uint64_t most = loss.numerator > 0 || strikes(faults.seeded.partition) || may_turn_away
                                 ? calls
                                 : count_single(faults, step.step, SingleFault::Kind::kLostCall);
  lost = {lost.least + least, lost.most + std::min(calls - told, most)};
  return true;
}

}  // namespace

const char* impossibility_in(const Run& run, const Census& start, const Census& before,
                             LossBounds& lost) {
  const auto given = has_faults(run) ? run.hosting()->faults : nullptr;
  const NetworkFaults none;
  const NetworkFaults& faults = given ? *given : none;
  const Figures figures = run.figures();
  const Costs& costs = figures.costs;
  const Census& census = figures.census;
  if (!can_crash(faults, figures, start, before))
    return "'alive' has changed, or stayed, against what the faults allow";
  if (census.informed + (before.alive - census.alive) < before.informed)
    return "'informed' has fallen";
  if (census.informed > census.alive || census.clustered > census.alive)
    return "more nodes are informed or clustered than alive";
  if (!can_hold_clusters(census)) return "the clusters' number and sizes do not fit 'clustered'";
  if (costs.calls > figures.rounds * census.alive)
    return "there are more calls than one a node a round";
  if (costs.messages > 2 * costs.calls || costs.max_fan_in > costs.calls)
    return "there are too few calls for 'messages' or 'max_fan_in'";
  if (costs.max_fan_in > census.alive) return "'max_fan_in' is above the number of live nodes";
  if (costs.messages == 0 && (costs.bits > 0 || costs.max_message_ids > 0))
    return "there are bits or IDs, but no messages";
  if (costs.calls > 0 && costs.max_fan_in == 0) return "there are calls, but 'max_fan_in' is 0";
  const std::uint64_t told = std::max(census.informed, before.informed) - before.informed;
  if (told > 0 && before.informed == 0) return "nodes were informed, though nobody had the rumor";
  if (told > costs.messages) return "more nodes were informed than messages sent";
  if (!can_pay_for(run.scenario(), costs, told)) return "'bits' does not fit the messages";
  if (!can_lose(faults, figures, told, lost)) return "more nodes were informed than calls arrived";
  return nullptr;
}

}  // namespace gossip
