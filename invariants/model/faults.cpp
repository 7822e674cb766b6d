#include <algorithm>
#include <gossipref/invariants/model/faults.hpp>

namespace gossip {
namespace {

// Their third counter words go on from those of arena/chance.hpp.
enum class FaultDraw : std::uint32_t { kLoss = 9, kWhoCrashes, kWhenItCrashes, kHalf };

std::uint64_t draw_of(FaultDraw use, Seed seed, NodeId node, Round round = 0) {
  return philox(seed, {index(node), round, static_cast<std::uint32_t>(use), 0});
}

// Ties go to the lower ID.
template <typename Key>
std::vector<NodeId> least_by(const Key& key, const PerNode<bool>& is_left_out,
                             std::uint64_t count) {
  std::vector<std::pair<std::uint64_t, NodeId>> ranked;
  for (const NodeId node : is_left_out.nodes()) {
    if (!is_left_out[node]) ranked.emplace_back(key(node), node);
  }
  std::vector<NodeId> least(std::min<std::uint64_t>(count, ranked.size()));
  const auto end = ranked.begin() + std::ssize(least);
  std::nth_element(ranked.begin(), end, ranked.end());
  std::transform(ranked.begin(), end, least.begin(), [](const auto& each) { return each.second; });
  return least;
}

}  // namespace

FaultSchedule::FaultSchedule(NetworkFaults faults, Seed seed, const States& start)
    : faults_(std::move(faults)), seed_(seed), is_down_(start.size()) {
  std::uint64_t alive = 0;
  for (const NodeId node : start.nodes()) {
    is_down_[node] = start[node].failed;
    alive += start[node].failed ? 0U : 1U;
  }
  const auto lots = [&](FaultDraw use) {
    return [=](NodeId node) { return draw_of(use, seed, node); };
  };
  if (const std::optional<SeededFault>& crash = faults_.seeded.crash) {
    for (const NodeId node :
         least_by(lots(FaultDraw::kWhoCrashes), is_down_, crash->amount.of(alive))) {
      const std::uint64_t wait =
          scale(draw_of(FaultDraw::kWhenItCrashes, seed, node), crash->last - crash->first + 1);
      crashes_[crash->first + static_cast<Round>(wait)].push_back(node);
    }
  }
  for (const SingleFault& fault : faults_.single) {
    if (fault.kind == SingleFault::Kind::kCrash) crashes_[fault.round].push_back(fault.node);
  }
  if (faults_.seeded.crash_busiest) arrivals_ = PerNode<std::uint64_t>(start.size());
  if (!faults_.seeded.partition) return;
  is_in_first_half_ = PerNode<bool>(start.size());
  for (const NodeId node : least_by(lots(FaultDraw::kHalf), is_in_first_half_, start.size() / 2))
    is_in_first_half_[node] = true;
}

std::vector<NodeId> FaultSchedule::begin_round() {
  std::vector<NodeId> crashing;
  const auto bring_down = [&](const std::vector<NodeId>& nodes) {
    for (const NodeId node : nodes) {
      if (!is_down_[node]) crashing.push_back(node);
      is_down_[node] = true;
    }
  };
  if (const auto due = crashes_.extract(round_ + 1)) bring_down(due.mapped());
  if (is_busiest_next()) {
    bring_down(least_by([&](NodeId node) { return ~arrivals_[node]; }, is_down_,
                        faults_.seeded.crash_busiest->amount.numerator));
    arrivals_ = {};
  }
  ++round_;
  return crashing;
}

bool FaultSchedule::is_lost(const Call& call) const {
  const std::optional<SeededFault>& loss = faults_.seeded.loss;
  const std::optional<SeededFault>& partition = faults_.seeded.partition;
  if (loss && loss->covers(call.round) &&
      scale(draw_of(FaultDraw::kLoss, seed_, call.from, call.round), loss->amount.denominator) <
          loss->amount.numerator)
    return true;
  if (partition && partition->covers(call.round) &&
      is_in_first_half_[call.from] != is_in_first_half_[call.to])
    return true;
  return faults_.single.contains({call.round, SingleFault::Kind::kLostCall, call.from});
}

bool FaultSchedule::has_crashes_ahead() const { return !crashes_.empty() || arrivals_.size() > 0; }

}  // namespace gossip
