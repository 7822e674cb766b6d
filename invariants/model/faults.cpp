#include <algorithm>
#include <gossipref/invariants/model/faults.hpp>
#include <tuple>

namespace gossip {
namespace {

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
  const auto lots = [&](Stream use) { return [=](NodeId node) { return draw(seed, use, node); }; };
  if (const std::optional<SeededFault>& crash = faults_.seeded.crash) {
    for (const NodeId node :
         least_by(lots(Stream::kWhoCrashes), down_, crash->amount.of(n - down_.size()))) {
      const std::uint64_t wait =
          scale(draw(seed, Stream::kWhenItCrashes, node), crash->last - crash->first + 1);
      crashes_[crash->first + static_cast<Round>(wait)].push_back(node);
    }
  }
  for (const SingleFault& fault : faults_.single) {
    if (fault.kind == SingleFault::Kind::kCrash) crashes_[fault.round].push_back(fault.node);
  }
  if (faults_.seeded.crash_busiest) arrivals_ = PerNode<std::uint64_t>(n);
  if (!faults_.seeded.partition) return;
  for (const NodeId node : least_by(lots(Stream::kHalf), first_half_, n / 2))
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
    if (round_ + 1 == faults_.seeded.crash_busiest->last) arrivals_ = {};
  }
  ++round_;
  turned_away_ = NodeSet(0);
  return crashing;
}

const NodeSet& FaultSchedule::turn_away(
    const std::function<void(const CallVisit&)>& for_each_call) {
  if (!faults_.seeded.capacity.value().covers(round_)) return turned_away_;
  NodeSet turned_away(down_.n());
  const std::uint64_t capacity = faults_.seeded.most_calls().value();
  std::vector<std::uint32_t> demand = huge_vector<std::uint32_t>(down_.n());
  for_each_call([&](NodeId /*caller*/, NodeId callee) { ++demand[index(callee)]; });
  std::vector<std::tuple<NodeId, std::uint64_t, NodeId>> queues;  // The callee, a lot, the caller.
  for_each_call([&](NodeId caller, NodeId callee) {
    if (demand[index(callee)] > capacity && !is_lost(round_, caller, callee))
      queues.emplace_back(callee, draw(seed_, Stream::kCapacity, caller, round_), caller);
  });
  std::sort(queues.begin(), queues.end());
  for (std::size_t place = capacity; place < queues.size(); ++place) {
    if (std::get<0>(queues[place - capacity]) == std::get<0>(queues[place]))
      turned_away.insert(std::get<2>(queues[place]));
  }
  return turned_away_ = std::move(turned_away);
}

bool FaultSchedule::is_lost(Round round, NodeId caller, NodeId callee) const {
  const std::optional<SeededFault>& loss = faults_.seeded.loss;
  const std::optional<SeededFault>& partition = faults_.seeded.partition;
  if (turned_away_.n() > 0 && turned_away_.contains(caller)) return true;
  if (loss && loss->covers(round) &&
      scale(draw(seed_, Stream::kLoss, caller, round), loss->amount.denominator) <
          loss->amount.numerator)
    return true;
  if (partition && partition->covers(round) &&
      first_half_.contains(caller) != first_half_.contains(callee))
    return true;
  return faults_.single.contains({round, SingleFault::Kind::kLostCall, caller});
}

bool FaultSchedule::has_crashes_ahead() const { return !crashes_.empty() || counts_arrivals(); }

}  // namespace gossip
