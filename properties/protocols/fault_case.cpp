#include <algorithm>
#include <cmath>
#include <gossipref/properties/drawing.hpp>
#include <gossipref/properties/protocols/fault_case.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip::fuzzing {
namespace {

using namespace drawing;

// Faults come early, late and throughout.
SeededFault during_some_rounds(Round most, Fraction amount) {
  const auto last = static_cast<Round>(between(1, one_of<std::uint64_t>({4, 8, 16, most, most})));
  return {amount, one_in(2) ? 1 : static_cast<Round>(between(1, last)), last};
}

// It outlasts a node's patience. Every node is asked in each of its rounds, so n must be small.
void draw_outage(SeededFaults& faults) {
  const auto first = static_cast<Round>(one_in(2) ? 1 : between(1, 8));
  const auto last = static_cast<Round>(between(kShortestOutage, 256));
  if (one_in(2)) {
    faults.loss = {{1, 1}, first, last};
  } else {
    faults.partition = {{}, first, last};
  }
}

SeededFaults any_faults(std::uint64_t n, Round rounds) {
  SeededFaults faults;
  if (one_in(2)) {
    faults.loss =
        during_some_rounds(rounds, one_of<Fraction>({{1, 50}, {1, 10}, {1, 4}, {1, 2}, {1, 1}}));
  }
  if (one_in(3))
    faults.crash = during_some_rounds(rounds, one_of<Fraction>({{1, 10}, {1, 4}, {1, 2}}));
  if (one_in(3)) {
    faults.crash_busiest =
        during_some_rounds(rounds, {between(1, std::min<std::uint64_t>(3, n)), 1});
    faults.crash_busiest->first = faults.crash_busiest->last;
  }
  if (one_in(3)) faults.partition = during_some_rounds(rounds, {});
  if (n <= 64 && one_in(10)) draw_outage(faults);
  return faults;
}

// Only a small network loses nearly all its nodes, since the last two take long to meet.
void draw_start(FaultCase& drawn) {
  constexpr std::uint64_t kSmall = 16;
  const NodeId survivor = node_at(between(0, drawn.n - 1));
  if (one_in(3))
    drawn.failed = some_nodes(drawn.n, drawn.n <= kSmall ? between(1, 4) : between(3, 10));
  if (drawn.failed.size() == drawn.n && drawn.n > 2 && one_in(2)) drawn.failed.pop_back();
  std::erase(drawn.failed, survivor);
  if (!one_in(4)) return;
  drawn.sources = some_nodes(drawn.n, between(1, 8));
  drawn.sources->push_back(survivor);
}

}  // namespace

FaultCase plain_case(Seed seed, std::uint64_t n) {
  return drawn_case(seed, n - 1, [&] { return FaultCase{n, Seed{between(1, 1'000'000)}}; });
}

FaultCase generate_fault_case(Seed seed, std::uint64_t number, const CaseLimits& limits) {
  // A short search gets to 64 nodes, and only a long one pays for many more.
  const double progress = std::min(1.0, static_cast<double>(number) / 150);
  const auto grown = std::max(4 * number, static_cast<std::uint64_t>(std::llround(std::pow(
                                              static_cast<double>(limits.nodes), progress))));
  return drawn_case(seed, number, [&] {
    FaultCase drawn{.seed = Seed{between(1, 1'000'000)}};
    // Small cases are quick, and each fault counts for more there.
    drawn.n = any_n(std::min(one_of<std::uint64_t>({6, 16, grown}), limits.nodes));
    draw_start(drawn);
    drawn.faults.seeded = any_faults(drawn.n, limits.rounds);
    return drawn;
  });
}

std::pair<Round, Round> faulty_rounds(const NetworkFaults& faults) {
  std::set<Round> ends;
  if (!faults.single.empty()) ends = {faults.single.begin()->round, faults.single.rbegin()->round};
  for (const FaultKind& kind : kFaultKinds) {
    if (const auto& fault = faults.seeded.*kind.member; fault && kind.ends())
      ends.insert({fault->first, fault->last});
  }
  return ends.empty() ? std::pair<Round, Round>() : std::pair(*ends.begin(), *ends.rbegin());
}

}  // namespace gossip::fuzzing
