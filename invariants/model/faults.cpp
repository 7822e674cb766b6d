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
std::vector<NodeId> least_by(const Key& key, const NodeSet& left_out, std::uint64_t count) {
  std::vector<std::pair<std::uint64_t, NodeId>> ranked;
  for (const NodeId node : AllNodes{left_out.n()}) {
    if (!left_out.contains(node)) ranked.emplace_back(key(node), node);
  }
  std::vector<NodeId> least(std::min<std::uint64_t>(count, ranked.size()));
  const auto end = ranked.begin() + std::ssize(least);
  std::nth_element(ranked.begin(), end, ranked.end());
  std::transform(ranked.begin(), end, least.begin(), [](const auto& each) { return each.second; });
  return least;
}

}  // namespace

FaultSchedule::FaultSchedule(NetworkFaults faults, Seed seed, NodeSet failed)
    : faults_(std::move(faults)), seed_(seed), down_(std::move(failed)), first_half_(down_.n()) {
  const std::uint64_t n = down_.n();
  const auto lots = [&](FaultDraw use) {
    return [=](NodeId node) { return draw_of(use, seed, node); };
  };
  if (const std::optional<SeededFault>& crash = faults_.seeded.crash) {
    for (const NodeId node :
         least_by(lots(FaultDraw::kWhoCrashes), down_, crash->amount.of(n - down_.size()))) {
      const std::uint64_t wait =
          scale(draw_of(FaultDraw::kWhenItCrashes, seed, node), crash->last - crash->first + 1);
      crashes_[crash->first + static_cast<Round>(wait)].push_back(node);
    }
  }
  for (const SingleFault& fault : faults_.single) {
    if (fault.kind == SingleFault::Kind::kCrash) crashes_[fault.round].push_back(fault.node);
  }
  if (faults_.seeded.crash_busiest) arrivals_ = PerNode<std::uint64_t>(n);
  if (!faults_.seeded.partition) return;
  for (const NodeId node : least_by(lots(FaultDraw::kHalf), first_half_, n / 2))
    first_half_.insert(node);
}

std::vector<NodeId> FaultSchedule::begin_round() {
  std::vector<NodeId> crashing;
  const auto bring_down = [&](const std::vector<NodeId>& nodes) {
    for (const NodeId node : nodes) {
      if (!down_.contains(node)) crashing.push_back(node);
      down_.insert(node);
    }
  };
  if (const auto due = crashes_.extract(round_ + 1)) bring_down(due.mapped());
  if (is_busiest_next()) {
    bring_down(least_by([&](NodeId node) { return ~arrivals_[node]; }, down_,
                        faults_.seeded.crash_busiest->amount.numerator));
    arrivals_ = {};
  }
  ++round_;
  return crashing;
}

bool FaultSchedule::is_lost(Round round, NodeId caller, NodeId callee) const {
  const std::optional<SeededFault>& loss = faults_.seeded.loss;
  const std::optional<SeededFault>& partition = faults_.seeded.partition;
  if (loss && loss->covers(round) &&
      scale(draw_of(FaultDraw::kLoss, seed_, caller, round), loss->amount.denominator) <
          loss->amount.numerator)
    return true;
  if (partition && partition->covers(round) &&
      first_half_.contains(caller) != first_half_.contains(callee))
    return true;
  return faults_.single.contains({round, SingleFault::Kind::kLostCall, caller});
}

bool FaultSchedule::has_crashes_ahead() const { return !crashes_.empty() || counts_arrivals(); }

}  // namespace gossip
