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

SeededFault any_loss(Round rounds) {
  return during_some_rounds(rounds, one_of<Fraction>({{1, 50}, {1, 10}, {1, 4}, {1, 2}, {1, 1}}));
}

SeededFaults any_faults(std::uint64_t n, Round rounds) {
  SeededFaults faults;
  if (one_in(2)) faults.loss = any_loss(rounds);
  if (one_in(3))
    faults.crash = during_some_rounds(rounds, one_of<Fraction>({{1, 10}, {1, 4}, {1, 2}}));
  if (one_in(3)) {
    faults.crash_busiest =
        during_some_rounds(rounds, {between(1, std::min<std::uint64_t>(3, n)), 1});
    faults.crash_busiest->first = faults.crash_busiest->last;
  }
  if (one_in(3)) faults.partition = during_some_rounds(rounds, {});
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

FaultCase generate_fault_case(Seed seed, std::uint64_t number, const CaseLimits& limits) {
  const std::uint64_t most_nodes = limits.nodes;
  const Round rounds = limits.rounds;
  const std::uint64_t ramp = std::clamp<std::uint64_t>(limits.cases / 2, 1, 150);
  const double progress = std::min(1.0, static_cast<double>(number) / static_cast<double>(ramp));
  const auto grown =
      static_cast<std::uint64_t>(std::llround(std::pow(static_cast<double>(most_nodes), progress)));
  return drawn_case(seed, number, [&] {
    FaultCase drawn{std::min(number + 1, most_nodes), Seed{between(1, 1'000'000)}};
    if (number < kPlainCases) return drawn;
    // Small cases are quick, and each fault counts for more there.
    const std::uint64_t most = std::clamp<std::uint64_t>(grown, 6, one_in(3) ? kMaxNodes : 16);
    drawn.n = any_n(std::min(most, most_nodes));
    if (number < kPlainCases + ramp / 8) {
      drawn.faults.seeded.loss = any_loss(rounds);
      return drawn;
    }
    draw_start(drawn);
    drawn.faults.seeded = any_faults(drawn.n, rounds);
    return drawn;
  });
}

Round last_faulty_round(const NetworkFaults& faults) {
  Round last = faults.single.empty() ? 0 : faults.single.rbegin()->round;
  for (const FaultKind& kind : kFaultKinds) {
    if (const auto& fault = faults.seeded.*kind.member) last = std::max(last, fault->last);
  }
  return last;
}

}  // namespace gossip::fuzzing
